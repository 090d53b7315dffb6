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
    '用户@例子.中国',
    '"a b@\\"c"@example.org',
    'ada@[192.0.2.1]',
    'ada@[IPv6:2001:db8::1]',
    longest,
  ],
  refuses: [
    ...neverValid,
    'a..b@example.org',
    '.ada@example.org',
    '"a".b@example.org',
    'ada@[192.0.2.256]',
    `${'a'.repeat(65)}@example.org`,
    `${'é'.repeat(33)}@example.org`,
  ],
});

test('says what to do', () => {
  expect(messagesOf('ada', email())).toStrictEqual(['Enter a valid email address.']);
});
