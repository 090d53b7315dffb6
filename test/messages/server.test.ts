import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { constraintTypeDefs, validationPlugin } from 'graphql-verdict';
import { de } from 'graphql-verdict/locales/de';
import { es } from 'graphql-verdict/locales/es';
import { fr } from 'graphql-verdict/locales/fr';
import { zh } from 'graphql-verdict/locales/zh';
import { serve } from '../support/server';

const SDL = `type Query {
  name(v: String @length(min: 2)): Boolean
  nick(v: String @length(min: 2, message: "Pick {min} letters or more.")): Boolean
  path(prefix: String, v: String @startsWith(refs: { value: "prefix" })): Boolean
  echo(v: String @callback(callback: "echo")): Boolean
}`;
const callbacks = { echo: (value) => ({ code: 'ECHO', message: `No ${value}`, params: { min: 1 } }) };
const ENGLISH = 'Use at least 2 characters.';
const GERMAN = 'Verwenden Sie mindestens 2 Zeichen.';
const FRENCH = 'Utilisez au moins 2 caractères.';
const CHINESE = '请至少输入 2 个字符。';

const messageIn = ({ errors }) => errors[0].extensions.violations[0].message;

describe('Accept-Language', () => {
  const plugins = [validationPlugin({ locales: [de, es, fr, zh], callbacks })];
  const server = new ApolloServer({ typeDefs: [constraintTypeDefs, SDL], plugins, stopOnTerminationSignals: false });
  let url;
  beforeAll(async () => ({ url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } })));
  afterAll(() => server.stop());

  test.each([
    ['de', GERMAN],
    ['DE-at', GERMAN],
    ['es-419', 'Usa al menos 2 caracteres.'],
    ['de;q=0.5, fr;q=0.9', FRENCH],
    ['en-GB, de;q=0.9', ENGLISH],
    ['ja, fr-CA;q=0.1', FRENCH],
    ['de;q=0', ENGLISH],
    ['de;q=x, fr;q=0.2', FRENCH],
    ['zh-CN', CHINESE],
    ['zh-Hans', CHINESE],
    ['zh-TW', ENGLISH],
    ['zh-TW, zh;q=0.9', CHINESE],
    ['*', ENGLISH],
    [';;,=,__proto__,{min}', ENGLISH],
  ])('%s', async (header, expected) => {
    const headers = { 'content-type': 'application/json', 'accept-language': header };
    const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query: '{ name(v: "a") }' }) });
    expect(messageIn(await response.json())).toBe(expected);
  });
});

async function messagesOf(query, options, languages) {
  const { send } = await serve(SDL, { callbacks, locale: ({ language }) => language, ...options });
  return Promise.all(languages.map(async (language) => messageIn(await send(query, {}, { language }))));
}

test('the context chooses the language for each request', async () => {
  const found = await messagesOf('{ name(v: "a") }', { locales: [de, fr] }, ['fr', 'de', undefined, 'es']);
  expect(found).toStrictEqual([FRENCH, GERMAN, ENGLISH, ENGLISH]);
});

test.each([
  [{ TOO_SHORT: '{min}+' }, ['2+', '2+']],
  [{ TOO_SHORT: 'any', 'length.TOO_SHORT': 'own' }, ['own', 'own']],
  [{ TOO_SHORT: { de: 'Zu kurz.' } }, [ENGLISH, 'Zu kurz.']],
])('the server overrides by code: %j', async (messages, expected) => {
  expect(await messagesOf('{ name(v: "a") }', { locales: [de], messages }, ['en', 'de'])).toStrictEqual(expected);
});

test("a rule's message wins, and is translated by its text", async () => {
  const own = { ...de, messages: { ...de.messages, 'Pick {min} letters or more.': 'Ab {min} Buchstaben.' } };
  const options = { locales: [own, fr], messages: { TOO_SHORT: 'Short.' } };
  expect(await messagesOf('{ nick(v: "a") }', options, ['de', 'fr'])).toStrictEqual([
    'Ab 2 Buchstaben.',
    'Pick 2 letters or more.',
  ]);
});

test('an added language has its own plurals, and English for what it lacks', async () => {
  const pl = {
    tag: 'pl',
    messages: { 'length.TOO_SHORT': '{min, plural, one {# znak} few {# znaki} other {# znaków}}' },
  };
  expect(await messagesOf('{ name(v: "a") }', { locales: [pl] }, ['pl-PL'])).toStrictEqual(['2 znaki']);
  expect(await messagesOf('{ nick(v: "a") }', { locales: [pl] }, ['pl'])).toStrictEqual(['Pick 2 letters or more.']);
});

test.each([
  ['{ echo(v: "{min} $& #") }', 'No {min} $& #'],
  ['{ path(prefix: "{value} $&", v: "a") }', 'Muss mit dem Text des anderen Felds beginnen.'],
])("a client's text is never expanded: %s", async (query, expected) => {
  expect(await messagesOf(query, { locales: [de] }, ['de'])).toStrictEqual([expected]);
});
