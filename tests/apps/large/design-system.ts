import path from 'node:path';
import { type Files, readFiles } from '../cache.ts';

export const designSystemName = '@fleet/design-system';

/** Joins a template and its class, if it has one, into one module, as an addon's own build does. */
function componentModule(template: string, script: string | undefined): string {
  const head = `import { setComponentTemplate } from '@ember/component';
import { precompileTemplate } from '@ember/template-compilation';`;
  const compiled = `precompileTemplate(${JSON.stringify(template)})`;
  if (script === undefined)
    return `${head}
import templateOnly from '@ember/component/template-only';

export default setComponentTemplate(${compiled}, templateOnly());
`;
  const name = /class (\w+)/.exec(script)?.[1];
  return `${head}\n${script}\nsetComponentTemplate(${compiled}, ${name});\n`;
}

/** Returns the design system as a v2 addon that is installed in the project's `node_modules`. */
export function designSystemFiles(): Files {
  const source = readFiles(path.join(import.meta.dirname, 'design-system'));
  const files: Files = {};
  const appFiles: Record<string, string> = {};
  for (const [file, template] of Object.entries(source).filter(([name]) => name.endsWith('.hbs'))) {
    const name = file.replace('.hbs', '');
    const module = `components/fds/${name}`;
    files[`dist/${module}.js`] = componentModule(template, source[`${name}.js`]);
    files[`dist/_app_/${module}.js`] = `export { default } from '${designSystemName}/${module}';\n`;
    appFiles[`./${module}.js`] = `./dist/_app_/${module}.js`;
  }
  files['addon-main.cjs'] = `module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);\n`;
  files['package.json'] = JSON.stringify({
    name: designSystemName,
    version: '4.2.0',
    keywords: ['ember-addon'],
    exports: { './addon-main.js': './addon-main.cjs', './*.js': './dist/*.js', './*': './dist/*.js' },
    dependencies: { '@embroider/addon-shim': '^1' },
    peerDependencies: { '@glimmer/component': '^2' },
    'ember-addon': { version: 2, type: 'addon', main: 'addon-main.cjs', 'app-js': appFiles },
  });
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`node_modules/${designSystemName}/${name}`, text]),
  );
}
