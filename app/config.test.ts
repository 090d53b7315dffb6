import { resolve } from 'node:path';
import { readConfig } from './config';

test('serves on the loopback address unless told otherwise', () => {
  expect(readConfig({})).toEqual({
    host: '127.0.0.1',
    port: 4000,
    dataDir: resolve(__dirname, '../.data'),
    proxies: 0,
  });
});

test('reads the address and the data folder', () => {
  const config = readConfig({ HOST: '::1', PORT: '0', DATA_DIR: 'rentals', TRUSTED_PROXIES: '2' });
  expect(config).toEqual({ host: '::1', port: 0, dataDir: resolve('rentals'), proxies: 2 });
});

test.each(['http', '-1', '80.5', '65536'])('refuses the port %s', (PORT) => {
  expect(() => readConfig({ PORT })).toThrow(`PORT must be a number from 0 to 65535, not "${PORT}".`);
});

test('refuses to trust any number of proxies', () => {
  expect(() => readConfig({ TRUSTED_PROXIES: 'true' })).toThrow('TRUSTED_PROXIES must be the number of proxies');
});

test.each(['ADMIN_EMAIL', 'ADMIN_PASSWORD'])('refuses %s alone', (name) => {
  expect(() => readConfig({ [name]: 'set' })).toThrow('Set both ADMIN_EMAIL and ADMIN_PASSWORD, or neither.');
});
