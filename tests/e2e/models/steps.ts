import type { Panel } from '../../support/index.ts';
import { openDataView, openModel } from '../../support/ui/navigation.ts';

export const section = (panel: Panel, name: string) => panel.getByRole('region', { name, exact: true });
export const diagram = (panel: Panel) => panel.getByRole('group', { name: 'Diagram of the models' });
export const diagramNode = (panel: Panel, name: string) =>
  diagram(panel).getByRole('button', { name, exact: true });

export async function openSchema(panel: Panel, type: string) {
  await openDataView(panel, 'Model');
  await openModel(panel, type);
  await section(panel, `Model ${type}`).waitFor();
}
