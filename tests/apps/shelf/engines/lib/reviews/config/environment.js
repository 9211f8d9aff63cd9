module.exports = (environment) => ({ modulePrefix: 'reviews', environment });
