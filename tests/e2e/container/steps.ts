import { expect, type Panel } from '../../support/index.ts';

const collapseSpaces = (texts: string[]) => texts.map((text) => text.replace(/\s+/g, ' ').trim());

export const rowTexts = async (panel: Panel) =>
  collapseSpaces(await panel.view.getByRole('treeitem').allInnerTexts());
export const entryRow = (panel: Panel, name: RegExp) =>
  panel.view.getByRole('treeitem').filter({ hasText: name });
export const listTexts = async (panel: Panel, name: string) =>
  collapseSpaces(
    await panel.view.getByRole('list', { name, exact: true }).getByRole('listitem').allInnerTexts(),
  );
export const matching = (pattern: RegExp) => expect.stringMatching(pattern);
