import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { browserName, root } from './run-settings.ts';
import type { Session } from './session.ts';
import type { Input, Locator, Surface } from './surface.ts';

export interface Panel extends Surface, Input {
  /** The object inspector. */
  readonly inspector: Locator;
  /** The open tab's content. */
  readonly view: Locator;
  /** The open tab's filter. */
  readonly search: Locator;
  readonly status: Locator;
  openTab(name: string): Promise<void>;
}

export async function saveScreenshot(session: Session, name: string) {
  const folder = join(root, 'screenshots');
  const suffix = browserName === 'firefox' ? '-firefox' : '';
  const path = join(folder, `${name.replace(/[^\w.]+/g, '-').slice(0, 150)}${suffix}.png`);
  await mkdir(folder, { recursive: true });
  await session.screenshot(path);
  return path;
}

export function createPanel(session: Session): Panel {
  const panel: Panel = {
    getByRole: (...query) => session.panel().getByRole(...query),
    getByText: (...query) => session.panel().getByText(...query),
    getByLabel: (...query) => session.panel().getByLabel(...query),
    getByPlaceholder: (...query) => session.panel().getByPlaceholder(...query),
    getByTitle: (...query) => session.panel().getByTitle(...query),
    locator: (...query) => session.panel().locator(...query),
    evaluate: (run, argument) => session.panel().evaluate(run, argument),
    get mouse() {
      return session.panelInput().mouse;
    },
    get keyboard() {
      return session.panelInput().keyboard;
    },
    get inspector() {
      return panel.getByRole('complementary', { name: 'Inspector' });
    },
    get view() {
      return panel.getByRole('tabpanel');
    },
    get search() {
      return panel.view.getByRole('searchbox', { name: 'Search', exact: true });
    },
    get status() {
      return panel.getByRole('contentinfo');
    },
    async openTab(title) {
      // A count may follow the title.
      const name = new RegExp(`^${title}\\W*\\d*\\W*$`);
      await panel.getByRole('tab', { name }).click();
      await panel.getByRole('tab', { name, selected: true }).waitFor();
    },
  };
  return panel;
}
