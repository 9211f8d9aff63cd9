/** From the background worker to the extension's own pages: "Inspect Ember component" was chosen in a tab. */
export interface MenuClick {
  type: 'inspect-component';
  tabId: number;
}

export function isMenuClick(message: unknown, tabId: number): boolean {
  const click = message as Partial<MenuClick> | null;
  return click?.type === 'inspect-component' && click.tabId === tabId;
}

/** From code that the panel evaluates to the agent: `detail` is the node that is selected in Elements. */
export const elementEvent = 'emberscope:element';
