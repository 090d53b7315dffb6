module.exports = { ...require('../../jest.config.js'), rootDir: '../..', testMatch: require('./slow-tests.cjs') };
