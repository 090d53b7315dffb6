import fc from 'fast-check';
import { descriptionOf, faultOf, megabyte, messagesOf, schemaTest, testFormat } from '../../../test/support/format';
import { url } from './url';

testFormat(url(), 'INVALID_URL', {
  accepts: [
    'https://example.org',
    'HTTP://EXAMPLE.ORG.',
    'https://ada:p%40ss!@my_host.example.org:65535/a;b/~c?ids[]=1&d=/?#top',
    'https://bücher.de/größe',
    'https://☃.net/😀',
    'https://i❤️.ws',
    'https://例子。中国/',
    'https://paral·lel.cat',
    'https://نامه\u200cای.ir',
    'https://@example.org:/',
    'https://example.org/pages/[id]?f={a|b}^`c`\\d#/room/#e[0]|{f}',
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
    'https://example.org:65536',
    'https://:secret@example.org',
    'https://a@b@example.org',
    'https://example.org\\@example.net',
    ' https://example.org',
    'https://example.org/\n',
    'https://example.org/a b',
    'https://example.org/\u202e',
    'https://example.org/%zz',
    'https://example.org/?<b>',
    'https://example.org/a|b',
    'https://example.org/#`a`',
    'https://example.1',
    'https://example.c',
    'https://xn--0.example.org',
    'https://xn--shop-.example.org',
    'https://a\u00a8b.example.org',
    'https://\u0308a.example.org',
    'https://exam\u00adple.org',
    'https://example.org\uff0fa',
    'https://example.\uff17',
    'https://a\u00b7b.cat',
    'https://aש.example.org',
    `https://${'ü'.repeat(60)}.org`,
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

testFormat(url({ protocols: ['https', 'amqp', 'git+ssh', 'mailto', 'tel', 'urn', 'file', 'org.app'] }), 'INVALID_URL', {
  accepts: [
    'mailto:ada@example.org?subject=Hi%20there',
    'MAILTO:?to=ada@example.org',
    'tel:+44-20-7946-0000;ext=1',
    'urn:isbn:9780306406157',
    'file:///tmp/a.txt',
    'file://files.example.org/a.txt',
    'org.app:/callback',
    'amqp://:secret@queue.example.org',
  ],
  refuses: [
    'mailto:',
    'mailto:#a',
    'mailto:<ada@example.org>',
    'tel:+44 20',
    'sms:123',
    'https:///a',
    'amqp:5672',
    'git+ssh:repo',
    'file://',
    'file://?a',
    'file://files.example.org:21/a',
    'file://ada@files.example.org/a',
  ],
});

describe('publicHost', () => {
  const rule = url({ publicHost: true, requireTld: false, protocols: ['http', 'mailto', 'file', 'dict'] });
  const urlsOf = (hosts) => hosts.split(/\s+/).map((host) => `http://${host}/`);

  testFormat(rule, 'INVALID_URL', {
    accepts: [...urlsOf('example.org localhost.example.org bücher.de 8.8.8.8 [2606:4700::1]'), 'mailto:a@example.org'],
    refuses: [
      ...urlsOf(`127.0.0.1 127.0.0.1. 127.1 0 0.0.0.0 2130706433 0x7f.1 0177.0.0.1 １２７。０。０。１ %31%32%37.0.0.1
        10.1.2.3 172.16.0.1 192.168.1.1:8080 169.254.1.1 100.64.0.1 224.0.0.1 example.org@10.1.2.3
        [::] [::1] [0:0:0:0:0:0:0:1] [fe80::1] [fd00::1] [::ffff:10.1.2.3] [::ffff:7f00:1] [::127.0.0.1]
        [64:ff9b::a01:203] [2002:a01:203::] localhost LOCALHOST. ｌｏｃａｌｈｏｓｔ app.localhost app.ⓛocalhost db
        printer.local db.internal. nas.home.arpa localhost.localdomain`),
      'file:///tmp/a',
      'dict:/10.1.2.3',
    ],
  });

  test('says when the host alone is wrong', () => {
    const web = url({ publicHost: true });
    expect(
      ['http://10.1.2.3', 'http://db', 'db', 'http://8.8.8.8'].flatMap((text) => messagesOf(text, web)),
    ).toStrictEqual([
      'Enter a URL on the public internet.',
      'Enter a URL on the public internet.',
      'Enter a valid URL, starting with its protocol (http, https).',
      'Enter a valid URL, starting with its protocol (http, https).',
    ]);
    expect(descriptionOf(web)).toBe('A URL (http or https) with a public host.');
  });
});

test('whatever passes, `new URL` and the JSON Schema take too', () => {
  const rule = url({ requireTld: false, protocols: ['http', 'file', 'app'] });
  const fitsSchema = schemaTest(rule);
  const piece = fc.constantFrom(
    ...'a 1 - . xn-- 0x é ש ١ \u200c \u0301 · 。 １ ´ : @ / [ ] ::1 %41 _ ? # |'.split(' '),
  );
  const texts = fc.tuple(fc.constantFrom('http://', 'file://', 'app://', 'app:'), fc.array(piece, { maxLength: 5 }));
  const passing = fc
    .sample(texts, { seed: 1, numRuns: 3000 })
    .map(([start, pieces]) => start + pieces.join(''))
    .filter((text) => messagesOf(text, rule).length === 0);
  expect(passing.length).toBeGreaterThan(500);
  expect(() => passing.map((text) => new URL(text))).not.toThrow();
  expect(passing.filter((text) => !fitsSchema(text))).toStrictEqual([]);
});
