import { megabyte, messagesOf, testFormat } from '../../../test/support/format';
import { email } from './email';

const longest = `${'a'.repeat(64)}@${'b'.repeat(63)}.${'c'.repeat(63)}.${'d'.repeat(61)}`;
const neverValid = [
  'ada',
  'ada@',
  '@example.org',
  'ada@@example.org',
  'ada@example..org',
  'ada@example.org.',
  'ada@-example.org',
  'ada@example-.org',
  'ada@exa_mple.org',
  'a da@example.org',
  'ada@example.org\n',
  'ada@xn--0.org',
  'ada@example.123',
  'ada@192.0.2.256',
  'ada(note)@example.org',
  `ada@${'b'.repeat(64)}.org`,
  `ada@example.${'b'.repeat(64)}`,
  `${longest}d`,
  megabyte('a', '', '@example.org'),
  megabyte('a.', 'ada@', 'org'),
  megabyte('\\"', '"'),
];

testFormat(email(), 'INVALID_EMAIL', {
  accepts: ['ada@example.org', "o'Neil+tag@Mail.Example.ORG", 'a..b@example.org', 'ada@xn--bcher-kva.de', longest],
  refuses: [...neverValid, 'ada@localhost', 'zoë@example.org', 'ada@[192.0.2.1]', '"ada"@example.org'],
});

testFormat(email({ mode: 'html5-allow-no-tld' }), 'INVALID_EMAIL', {
  accepts: ['ada@localhost', 'ada@example.org'],
  refuses: neverValid,
});

testFormat(email({ mode: 'strict' }), 'INVALID_EMAIL', {
  accepts: [
    'zoë@bücher.de',
    'ada@paral·lel.cat',
    'ジョン・スミス@例子.中国',
    'علی\u200cرضا@نامه\u200cای.ir',
    'ada@[IPv6:1:2:3:4:5::6]',
    'ada@[IPv6:1:2:3:4::192.0.2.1]',
    '用户@例子.中国',
    '"a b@\\"c"@example.org',
    'ada@[192.0.2.1]',
    'ada@[IPv6:2001:db8::1]',
    longest,
  ],
  refuses: [
    ...neverValid,
    'a..b@example.org',
    'a\u200cda@example.org',
    'ada\u3164@example.org',
    'ada@exam\u034fple.org',
    'ada@שa.org',
    'ada@a·b.cat',
    'ada@a・b.jp',
    'ada@a׳.org',
    'ada@bücher-.de',
    'ada@☃.org',
    `ada@${'ü'.repeat(60)}.org`,
    'ada@[IPv6:1:2:3:4:5:6::7]',
    'ada@[IPv6:1:2:3:4:5::192.0.2.1]',
    '.ada@example.org',
    '"a".b@example.org',
    'ada@[192.0.2.256]',
    'ada@[192.0.2]',
    'ada@[192.0.2.01]',
    'ada@[..]',
    'ada@[IPv6:]',
    'ada@[IPv6:1::2::3]',
    'ada@[IPv6:::192.0.2.01]',
    `${'a'.repeat(65)}@example.org`,
    `${'é'.repeat(33)}@example.org`,
  ],
});

test('says what to do', () => {
  expect(messagesOf('ada', email())).toStrictEqual(['Enter a valid email address.']);
});

for (const mode of ['html5', 'html5-allow-no-tld', 'strict']) {
  testFormat(email({ mode, requireTld: true }), 'INVALID_EMAIL', {
    accepts: ['ada@mail.163.com', 'ada@example.xn--p1ai', longest],
    refuses: ['ada@db', 'ada@example.c', 'ada@192.0.2.1', 'ada@[192.0.2.1]'],
  });
  testFormat(email({ mode, requireTld: false }), 'INVALID_EMAIL', { accepts: ['ada@db', 'ada@192.0.2.1'] });
}

testFormat(email({ mode: 'strict', requireTld: true }), 'INVALID_EMAIL', {
  accepts: ['иван@пример.рф', 'राम@उदाहरण.भारत'],
  refuses: ['иван@пример', 'иван@пример.１２'],
});
