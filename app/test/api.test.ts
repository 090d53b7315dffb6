// Creating a database takes seconds, so all the suites share one. The last one restarts the server.
import { setUp, tearDown } from './harness';
import './suites/access';
import './suites/users';
import './suites/vehicles';
import './suites/rentals';
import './suites/settings';
import './suites/licences';
import './suites/uploads';
import './suites/subscriptions';
import './suites/sockets';
import './suites/ids';
import './suites/races';
import './suites/log';
import './suites/examples';
import './suites/limits';
import './suites/server';

jest.setTimeout(120_000);
beforeAll(setUp, 120_000);
beforeEach(() => void jest.spyOn(console, 'info').mockImplementation());
afterEach(() => jest.restoreAllMocks());
afterAll(tearDown, 120_000);
