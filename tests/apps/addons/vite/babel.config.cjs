const { babelCompatSupport, templateCompatSupport } = require('@embroider/compat/babel');

module.exports = {
  plugins: [
    require.resolve('ember-concurrency/async-arrow-task-transform'),
    ['babel-plugin-ember-template-compilation', { transforms: templateCompatSupport() }],
    [
      'module:decorator-transforms',
      { runtime: { import: require.resolve('decorator-transforms/runtime-esm') } },
    ],
    ...babelCompatSupport(),
  ],
  generatorOpts: { compact: false },
};
