const { extend } = require('ember-engines/lib/engine-addon');

module.exports = extend({ name: 'reviews', lazyLoading: { enabled: false } });
