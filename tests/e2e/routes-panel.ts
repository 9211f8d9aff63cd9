import type { Page, Panel } from '../support/index.ts';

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
export const visit = (page: Page, url: string) => page.evaluate(`fixture.visit(${JSON.stringify(url)})`);

/** Gives one of the shelf's routes a class, from the text of an object of hooks and actions. */
export async function defineRoute(page: Page, name: string, members: string) {
  await page.evaluate(`{
    const { container, owner } = fixture;
    const Route = owner.factoryFor ? owner.factoryFor('route:basic').class : container.lookupFactory('route:basic');
    const go = (...target) => fixture.lookup('router:main').transitionTo(...target);
    fixture.app.register('route:${name}', Route.extend(${members}));
  }`);
}
