import type { Panel } from '../../support/index.ts';

export function routeRow(panel: Panel, name: string) {
  const exactly = new RegExp(`^${name.replaceAll('.', '\\.')}$`);
  return panel.view.getByRole('treeitem').filter({ has: panel.locator('.route-name', { hasText: exactly }) });
}

/** A row's URL, route, controller and template. */
export async function cellsOf(panel: Panel, name: string) {
  return (await routeRow(panel, name).locator('.cell').allTextContents()).slice(1);
}

export const routeNames = (panel: Panel) => panel.view.locator('.route-name').allTextContents();
export const activeNames = (panel: Panel) =>
  panel.view.locator('[aria-current] .route-name').allTextContents();
export const region = (panel: Panel, name: string) => panel.view.getByRole('region', { name });
