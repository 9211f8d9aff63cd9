import { build, type Plugin, type Rolldown } from 'vite';
import { arrowFunctions } from './arrow-functions.ts';
import { markedMember, markPrivateMembers } from './private-members.ts';

interface Entry {
  input: string;
  /** The script dispatches this event first. If it is cancelled, none of the script's modules is evaluated. */
  startEvent?: string;
}

/**
 * The agent imports constants from the protocol, and needs none of the schemas beside them. This marks each schema's
 * definition as free of side effects, which the bundler cannot tell by itself.
 */
const dropUnusedSchemas: Plugin = {
  name: 'drop-unused-schemas',
  transform(code, id) {
    if (!id.includes('/extension/protocol/') || !/from ["'](valibot|\.\/schema\.ts)["']/.test(code))
      return undefined;
    const { body } = this.parse(code);
    const values = body
      .map((node) => (node.type === 'ExportNamedDeclaration' ? node.declaration : node))
      .flatMap((node) => (node?.type === 'VariableDeclaration' ? node.declarations : []))
      .flatMap(({ init }) =>
        init?.type === 'CallExpression' || init?.type === 'ObjectExpression' ? init : [],
      );
    return values.reduceRight(
      (text, { start, end }) =>
        `${text.slice(0, start)}/*#__PURE__*/(() => (${text.slice(start, end)}))()${text.slice(end)}`,
      code,
    );
  },
};

/**
 * Bundles each script that is injected on demand into one file. crxjs would list such scripts in
 * `web_accessible_resources`, where any page could read them. The ids of their modules are added to `bundledModules`.
 */
export function injectedScripts(entries: Record<string, Entry>, bundledModules: Set<string>): Plugin {
  return {
    name: 'injected-scripts',
    async buildStart() {
      for (const [fileName, { input, startEvent }] of Object.entries(entries)) {
        const { output } = (await build({
          configFile: false,
          logLevel: 'warn',
          plugins: [dropUnusedSchemas, markPrivateMembers, arrowFunctions],
          build: {
            write: false,
            target: 'es2023',
            rolldownOptions: {
              input,
              checks: { bundlerTimings: false },
              preserveEntrySignatures: 'strict',
              // `Watch` pauses on a write with a `debugger` statement, which the minifier would drop.
              output: {
                format: 'iife',
                name: 'result',
                minify: {
                  compress: { dropDebugger: false },
                  mangle: true,
                  mangleProps: { include: markedMember },
                  codegen: true,
                },
              },
            },
          },
        })) as Rolldown.RolldownOutput;
        const [{ code, moduleIds, exports }] = output;
        // A default export becomes the result that `executeScript` returns. The wrapper keeps it from becoming a global.
        const body = exports.length > 0 ? `(() => {${code}\nreturn result;})();` : code;
        const source = startEvent
          ? `if (dispatchEvent(new CustomEvent('${startEvent}', { cancelable: true }))) {${body}\n}`
          : body;
        for (const id of moduleIds.filter((each) => !each.startsWith('\0'))) {
          this.addWatchFile(id);
          bundledModules.add(id);
        }
        this.emitFile({ type: 'asset', fileName, source });
      }
    },
  };
}
