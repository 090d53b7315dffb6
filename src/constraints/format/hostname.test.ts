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

testFormat(hostname({ requireTld: false }), 'INVALID_HOSTNAME', {
  accepts: ['XN--BCHER-KVA.de', 'xn--ls8h.la', 'r3--cache.example.org'],
  refuses: ['xn--0.org', 'a.xn--bcher-kv', 'xn--ab-0ea.cat', 'xn----eha.de', '192.0.2.256', 'db.0x1f'],
});

testFormat(hostname({ international: true }), 'INVALID_HOSTNAME', {
  accepts: [
    'example.org.',
    'Bücher.de',
    'bu\u0308cher.de',
    'straße.de',
    '例子。中国',
    'उदाहरण.भारत',
    'paral·lel.cat',
    'ジョン・スミス.jp',
    'צה״ל.ישראל',
    'نامه\u200cای.ir',
    'مثال1.example.org',
  ],
  refuses: [
    ...local,
    'bücher',
    'bücher.ｔｅｓｔ',
    '-ü.de',
    'ü_a.de',
    'bü\u200bcher.de',
    'bü\u200ccher.de',
    '\u0308a.de',
    'a·b.cat',
    'a・b.jp',
    'مـثال.org',
    'aש.org',
    '1ש.org',
    'ب1١.org',
    'ü.de/a',
    'a@ü.de',
    'ü.de:80',
    `${'ü'.repeat(60)}.de`,
  ],
});
