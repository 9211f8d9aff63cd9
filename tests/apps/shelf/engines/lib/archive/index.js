const { extend } = require('ember-engines/lib/engine-addon');

module.exports = extend({ name: 'archive', lazyLoading: { enabled: true } });
