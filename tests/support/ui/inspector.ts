import type { Panel } from '../panel.ts';
import type { Page } from '../surface.ts';

const escapeRegExp = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** Locators and user actions for the panel's object inspector. */
export function inspectorOf(panel: Panel) {
  const region = panel.inspector;
  const filter = region.getByRole('searchbox');
  const row = (name: string) =>
    region.getByRole('treeitem').filter({ hasText: new RegExp(`^${escapeRegExp(name)} `) });
  return {
    row,
    filter,
    title: region.getByRole('heading'),
    problem: region.getByRole('alert'),
    value: (name: string) => row(name).locator('.value'),
    /** Returns a row's name, value, notes and badge as one line. */
    text: async (name: string) => (await row(name).innerText()).replace(/\s+/g, ' ').trim(),
    sections: () => region.locator('.section-title').allInnerTexts(),
    async open(name: string) {
      await row(name).locator('.value').press('Enter');
      await region.getByRole('heading', { name, exact: true }).waitFor();
    },
    async edit(name: string, text: string) {
      await row(name).locator('.value').dblclick();
      await region.getByRole('textbox').fill(text);
      await region.getByRole('textbox').press('Enter');
    },
    async openInstance(fullName: string) {
      await panel.status.getByRole('button', { name: 'Container' }).click();
      await filter.fill(fullName);
      await this.open(fullName);
    },
    /** Inspects the value of any expression in the shelf app, by storing it on the session service. */
    async show(page: Page, expression: string) {
      await page.evaluate(`void (fixture.lookup('service:session').shown = ${expression})`);
      await this.openInstance('service:session');
      await this.open('shown');
    },
    send: () => region.getByRole('button', { name: 'Send to console' }).click(),
  };
}
