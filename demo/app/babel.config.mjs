import { fileURLToPath } from 'node:url';
import { babelCompatSupport, templateCompatSupport } from '@embroider/compat/babel';

const decoratorRuntime = fileURLToPath(import.meta.resolve('decorator-transforms/runtime-esm'));

export default {
  plugins: [
    'ember-concurrency/async-arrow-task-transform',
    ['babel-plugin-ember-template-compilation', { transforms: templateCompatSupport() }],
    ['module:decorator-transforms', { runtime: { import: decoratorRuntime } }],
    [
      '@babel/plugin-transform-runtime',
      { absoluteRuntime: import.meta.dirname, useESModules: true, regenerator: false },
    ],
    ...babelCompatSupport(),
  ],
  generatorOpts: { compact: false },
};
