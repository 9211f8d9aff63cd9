module.exports = (environment) => ({ modulePrefix: 'archive', environment });
