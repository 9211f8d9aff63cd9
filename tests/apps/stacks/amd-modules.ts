import { createRequire } from 'node:module';
import vm from 'node:vm';
import type { Build } from '../builds.ts';
import { unpack, type Files } from '../cache.ts';

interface Babel {
  transform(code: string, options: object): { code: string };
}

interface TemplateCompiler {
  precompile(template: string, options: object): string;
}

const require = createRequire(import.meta.url);

/** Each compiler gets a global scope of its own, because old ones keep their module registry there. */
function loadCompiler(source: string): TemplateCompiler {
  const module = { exports: {}, require };
  const quiet = { log() {}, warn() {}, error: console.error };
  const scope = { module, exports: module.exports, require, console: quiet, setTimeout, clearTimeout };
  vm.runInNewContext(source, Object.assign(scope, { global: scope }));
  return module.exports as TemplateCompiler;
}

/** Turns templates into modules, and joins each colocated one to its component, as ember-cli-htmlbars does. */
export function withCompiledTemplates(source: Files, build: Build, compilerSource: string): Files {
  const compiler = loadCompiler(compilerSource);
  const files: Files = { ...source };
  for (const [file, text] of Object.entries(source)) {
    if (!file.endsWith('.hbs')) continue;
    const script = file.replace(/hbs$/, 'js');
    const options = { moduleName: `shelf/${file}`, isProduction: build.mode === 'production' };
    const compiled = compiler.precompile(text, options);
    const factory = `import { createTemplateFactory } from '@ember/template-factory';`;
    const templateOnly = `import templateOnly from '@ember/component/template-only'; export default templateOnly();`;
    delete files[file];

    if (!build.traits.glimmerComponents) {
      files[script] = `export default Ember.HTMLBars.template(${compiled});`;
    } else if (file.startsWith('components/')) {
      files[script] = `${factory}
        import { setComponentTemplate } from '@ember/component';
        ${(source[script] ?? templateOnly).replace('export default', 'const component =')};
        export default setComponentTemplate(createTemplateFactory(${compiled}), component);`;
    } else {
      files[script] = `${factory} export default createTemplateFactory(${compiled});`;
    }
  }
  return files;
}

/** Compiles ES modules to named AMD modules, with the Babel plugins that ember-cli-babel uses. */
export async function toAmd(prefix: string, files: Files): Promise<string> {
  const babel = require(await unpack('@babel/standalone@7.26.4')) as Babel;
  const plugins = [
    ['proposal-decorators', { legacy: true }],
    'transform-class-properties',
    ['transform-modules-amd', { noInterop: true }],
  ];
  const modules = Object.entries(files).map(([file, code]) => {
    const moduleId = `${prefix}/${file.replace(/\.js$/, '')}`;
    // Before 3.27 Ember is not a module, so code that imports it uses the global instead.
    const linked = code.replace(/^import Ember from 'ember';/m, '');
    return babel.transform(linked, { moduleIds: true, moduleId, plugins }).code;
  });
  return `${modules.join('\n')}\n`;
}
