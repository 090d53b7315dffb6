import { megabyte, testFormat } from '../../../test/support/format';
import { hostname } from './hostname';

const longest = ['a', 'b', 'c'].map((letter) => letter.repeat(63)).join('.') + `.${'d'.repeat(61)}`;
const local = ['localhost', 'localhost.', 'db', 'app.TEST', 'a.example', 'a.invalid', '192.0.2.1'];

testFormat(hostname(), 'INVALID_HOSTNAME', {
  accepts: ['example.org', 'Example.ORG.', '3m.com', 'xn--bcher-kva.de', longest, `${longest}.`],
  refuses: [
    ...local,
    '-a.org',
    'a-.org',
    'a..org',
    'a_b.org',
    'bücher.de',
    'a.org\n',
    `${longest}d`,
    `${'a'.repeat(64)}.org`,
    megabyte('a.', '', 'org'),
  ],
});
testFormat(hostname({ requireTld: false }), 'INVALID_HOSTNAME', { accepts: local, refuses: ['.', 'db..', 'a b'] });
