import { faultOf, megabyte, messagesOf, testFormat } from '../../../test/support/format';
import { url } from './url';

testFormat(url(), 'INVALID_URL', {
  accepts: [
    'https://example.org',
    'HTTP://EXAMPLE.ORG.',
    'https://ada:p%40ss!@my_host.example.org:65535/a;b/~c?ids[]=1&d=/?#top',
    'https://bücher.de/größe',
    'https://☃.net/😀',
    'https://example.xn--p1ai',
    'https://example.org/हिन्दी',
    megabyte('/a', 'https://example.org'),
    megabyte('%20', 'https://example.org?'),
  ],
  refuses: [
    'example.org',
    '//example.org',
    'ftp://example.org',
    'javascript://example.org',
    'https:example.org',
    'https://',
    'https://localhost',
    'https://192.0.2.1',
    'https://[::1]',
    'https://example..org',
    'https://example.org-',
    'https://example.org:',
    'https://example.org:65536',
    'https://@example.org',
    'https://a@b@example.org',
    'https://example.org\\@example.net',
    ' https://example.org',
    'https://example.org/\n',
    'https://example.org/a b',
    'https://example.org/\u202e',
    'https://example.org/%zz',
    'https://example.org/?<b>',
    'https://example.org/#a#b',
    'https://a<b.org',
    `https://${'a'.repeat(64)}.org`,
    megabyte('a.', 'https://', 'org'),
    megabyte('a:', 'https://'),
    megabyte('@', 'https://'),
    megabyte('[', 'https://'),
    megabyte('/é', 'https://example.org', ' '),
  ],
});

testFormat(url({ requireTld: false, relativeProtocol: true, protocols: ['FTP', 'git+ssh'] }), 'INVALID_URL', {
  accepts: ['ftp://localhost', 'git+ssh://git@192.0.2.1/repo', '//[2001:db8::1]:21/'],
  refuses: [
    'https://localhost',
    '/localhost',
    'ftp://192.0.2.256',
    'ftp://0x7f',
    'ftp://2130706433',
    'ftp://[1::2::3]',
  ],
});

test('names the protocols', () => {
  expect(messagesOf('example.org', url())).toStrictEqual([
    'Enter a valid URL, starting with its protocol (http, https).',
  ]);
});

test('finds fault with a protocol that is more than a name', () => {
  expect(faultOf(url({ protocols: ['https://'] }))).toStrictEqual({
    cause: '"https://" is not a URL scheme.',
    mend: 'Write the name alone, as in "https".',
  });
});
