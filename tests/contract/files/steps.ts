import { fileLabel, type SourceFile } from '../../../extension/protocol/files.ts';
import type { Agent } from '../../support/protocol/index.ts';

/** Spells a file as `app/router.js`, `module app/router` or `probably app/router`. */
export function spelt(file: SourceFile | undefined) {
  return file && (file.precision === 'module' ? `module ${file.path}` : fileLabel(file));
}

export async function routeFiles(agent: Agent, name: string) {
  const { rows } = await agent.read('routes.tree', {
    search: name,
    currentOnly: false,
    hideSubstates: false,
  });
  const { route, controller, template } = rows.find((row) => row.name === name)!;
  return [route, controller, template].map(({ file }) => spelt(file));
}
