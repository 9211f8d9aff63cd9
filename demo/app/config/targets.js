module.exports = { browsers: ['chrome 120', 'firefox 128'] };
