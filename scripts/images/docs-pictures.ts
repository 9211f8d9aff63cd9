import type { Frame, Locator, Page } from 'playwright-core';
import { openTab } from './panel-steps.ts';

export interface Picture {
  /** The demo's page to start on, and a text that shows once that page is ready. */
  path: string;
  ready: string;
  /** The inspector's width in pixels, in a panel that is 1280 wide. */
  inspectorWidth: number;
  /** Operates the app and the panel as the guide tells its reader to. */
  prepare(page: Page, panel: Frame): Promise<void>;
}

const demo = { path: '/', ready: '300 plays loaded' };
const mistakes = { path: '/mistakes/', ready: 'A lost album' };

const view = (panel: Frame): Locator => panel.getByRole('tabpanel');
const inspector = (panel: Frame): Locator => panel.getByRole('complementary', { name: 'Inspector' });
const button = (panel: Frame, name: string): Locator =>
  view(panel).getByRole('button', { name, exact: true });

function follow(page: Page, name: string): Promise<void> {
  return page.getByRole('link', { name, exact: true }).click();
}

/** The keys are the pictures' names in `docs/images`. */
export const docsPictures: Record<string, Picture> = {
  data: {
    ...demo,
    inspectorWidth: 410,
    async prepare(_page, panel) {
      await openTab(panel, 'Data');
      await view(panel)
        .getByRole('option', { name: /^song / })
        .click();
      // The store's own order depends on which answer came first.
      await view(panel).getByRole('columnheader', { name: 'id', exact: true }).click();
      await view(panel).getByRole('row').filter({ hasText: 'Driftwood Crown' }).locator('.record-id').click();
      await inspector(panel).getByText('"Driftwood Crown"').dblclick();
      await inspector(panel).getByRole('textbox').fill('Driftwood');
      await inspector(panel).getByRole('textbox').press('Enter');
      await view(panel).getByRole('grid').getByText('modified').waitFor();
    },
  },
  routes: {
    ...demo,
    path: '/artists/1',
    inspectorWidth: 290,
    async prepare(_page, panel) {
      await openTab(panel, 'Routes');
      await view(panel).locator('.route-name').getByText('artists.artist', { exact: true }).click();
      await inspector(panel).getByRole('treeitem').first().waitFor();
      await view(panel).getByRole('textbox', { name: 'Test a URL' }).fill('/songs/new');
      await button(panel, 'Go there').waitFor();
    },
  },
  problems: {
    ...mistakes,
    inspectorWidth: 290,
    async prepare(page, panel) {
      await openTab(panel, 'Problems');
      await button(panel, 'Record').click();
      await button(panel, 'Stop').waitFor();
      await follow(page, 'An album');
      await view(panel).getByText('was dropped').waitFor();
      await follow(page, 'A lost album');
      await view(panel).getByText('got 404').waitFor();
      await follow(page, 'Folk');
      await view(panel).getByRole('row').filter({ hasText: 'renders nowhere' }).locator('.badge').click();
      await panel.getByRole('region', { name: 'Selected problem' }).getByText('A nested route').waitFor();
    },
  },
  stale: {
    ...mistakes,
    inspectorWidth: 520,
    async prepare(page, panel) {
      await openTab(panel, 'Problems');
      await follow(page, 'The cart');
      await page.getByRole('button', { name: 'Add an album' }).click();
      await view(panel).getByRole('row').filter({ hasText: 'this.total' }).locator('.badge').click();
      await panel
        .getByRole('region', { name: 'Selected problem' })
        .getByRole('button', { name: '<ShoppingCart>' })
        .click();
      await inspector(panel).getByText('stale: now 21').first().waitFor();
    },
  },
  requests: {
    ...mistakes,
    inspectorWidth: 320,
    async prepare(page, panel) {
      await openTab(panel, 'Data');
      await button(panel, 'Requests').click();
      await button(panel, 'Stop').waitFor();
      await follow(page, 'A lost album');
      await page.getByText('That page failed').waitFor();
      await page.getByRole('button', { name: 'Load six songs' }).click();
      await follow(page, 'An album');
      await button(panel, 'album 1').first().click();
      await view(panel).getByRole('gridcell').filter({ hasText: 'findRecord album 1' }).click();
      await panel
        .getByRole('tree', { name: 'Kept by the store' })
        .getByText('stayed empty')
        .first()
        .waitFor();
    },
  },
  render: {
    path: '/songs',
    ready: 'Harbour Smoke',
    inspectorWidth: 480,
    async prepare(page, panel) {
      await openTab(panel, 'Performance');
      await button(panel, 'Record').click();
      await button(panel, 'Stop').waitFor();
      for (const search of ['h', 'ha', 'har', 'harb', 'moon']) {
        await page.getByLabel('Search songs').fill(search);
        await page.waitForURL(`**/songs?search=${search}`);
      }
      await button(panel, 'Stop').click();
      await view(panel).getByRole('option').last().click();
      await view(panel).getByRole('region', { name: 'Flame chart' }).getByText('<SongList>').click();
      await inspector(panel).getByText('through @songs').first().waitFor();
    },
  },
};
