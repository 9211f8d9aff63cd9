import type { Panel } from '../../support/index.ts';

export const appSelector = (panel: Panel) => panel.getByRole('combobox', { name: 'Application' });

export const appLabels = (panel: Panel) => appSelector(panel).locator('option').allTextContents();

export const waitForNoApp = (panel: Panel) => panel.getByText('No Ember app on this page').waitFor();

export const counterRow = (panel: Panel) =>
  panel.view.getByRole('treeitem').filter({ hasText: /x-?counter/i });
