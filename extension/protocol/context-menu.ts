/** The background worker sends this to the extension's pages when "Inspect Ember component" is chosen. */
export interface MenuClick {
  type: 'inspect-component';
  tabId: number;
}

export function isMenuClick(message: unknown, tabId: number): boolean {
  const click = message as Partial<MenuClick> | null;
  return click?.type === 'inspect-component' && click.tabId === tabId;
}

/** The panel dispatches this in the page, to give the agent the node that is selected in Elements as `detail`. */
export const elementsSelectionEvent = 'emberscope:element';
