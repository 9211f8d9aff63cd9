import type { Panel } from '../../support/index.ts';
import { openModel } from '../data/steps.ts';

export const section = (panel: Panel, name: string) => panel.getByRole('region', { name, exact: true });
export const diagram = (panel: Panel) => panel.getByRole('group', { name: 'Diagram of the models' });
export const diagramNode = (panel: Panel, name: string) =>
  diagram(panel).getByRole('button', { name, exact: true });

export async function openView(panel: Panel, name: 'Model' | 'Diagram') {
  await panel.openTab('Data');
  await panel.getByRole('group', { name: 'Data views' }).getByRole('button', { name, exact: true }).click();
}

export async function openSchema(panel: Panel, type: string) {
  await openView(panel, 'Model');
  await openModel(panel, type);
  await section(panel, `Model ${type}`).waitFor();
}
