// Gives node:test's functions the names that jest has for them.
const { after, before, beforeEach, describe, test } = require('node:test');

Object.assign(globalThis, { afterAll: after, beforeAll: before, beforeEach, describe, test });
