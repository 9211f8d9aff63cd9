import type { Workflow } from '../../../extension/protocol/deprecations.ts';

/** Writes a config that silences each recorded deprecation. Text from the page goes in only as string literals. */
export function workflowConfig({ asModule, deprecations }: Workflow): string {
  const rules = deprecations
    .map(({ id, message }) =>
      id ? `matchId: ${JSON.stringify(id)}` : `matchMessage: ${JSON.stringify(message)}`,
    )
    .sort()
    .map((match) => `    { handler: "silence", ${match} },\n`);
  const config = `{\n  workflow: [\n${rules.join('')}  ],\n}`;
  const header = (folder: string): string =>
    `// ${folder}/deprecation-workflow.js (Emberscope export, format 1)\n`;
  return asModule
    ? `${header('app')}import setupDeprecationWorkflow from "ember-cli-deprecation-workflow";\n\nsetupDeprecationWorkflow(${config});\n`
    : `${header('config')}self.deprecationWorkflow = self.deprecationWorkflow || {};\nself.deprecationWorkflow.config = ${config};\n`;
}
