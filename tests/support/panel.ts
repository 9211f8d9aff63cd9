import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Theme } from './chromium/devtools.ts';
import { browserName, root } from './run-settings.ts';
import { panelSize, type Session } from './session.ts';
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
  /** Saves screenshots/NAME.png and resolves to its path. */
  screenshot(name: string, looks?: { theme?: Theme; width?: number }): Promise<string>;
  /** Saves NAME-light, NAME-dark and NAME-narrow. */
  screenshots(name: string): Promise<void>;
}

export async function saveScreenshot(session: Session, name: string) {
  const folder = join(root, 'screenshots');
  const suffix = browserName === 'firefox' ? '-firefox' : '';
  const path = join(folder, `${name.replace(/[^\w.]+/g, '-').slice(0, 150)}${suffix}.png`);
  await mkdir(folder, { recursive: true });
  await session.screenshot(path);
  return path;
}

/** Lets a change of size or theme reach the panel, and a virtual list fetch and draw its new rows. */
const settled = `new Promise((done) => {
  let frames = 10;
  const next = () => (frames-- > 0 ? requestAnimationFrame(next) : done());
  next();
})`;

export function createPanel(session: Session): Panel {
  const { devtools } = session;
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
    async screenshot(name, { theme, width } = {}) {
      if (theme) await devtools.setTheme(theme);
      if (width) await devtools.setWidth(width);
      await panel.evaluate(settled);
      const path = await saveScreenshot(session, name);
      if (theme) await devtools.setTheme('light');
      if (width) await devtools.setWidth(panelSize.width);
      return path;
    },
    async screenshots(name) {
      await panel.screenshot(`${name}-light`);
      await panel.screenshot(`${name}-dark`, { theme: 'dark' });
      await panel.screenshot(`${name}-narrow`, { width: 500 });
    },
  };
  return panel;
}
