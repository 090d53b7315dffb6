import { de } from 'graphql-verdict/locales/de';
import { es } from 'graphql-verdict/locales/es';
import { fr } from 'graphql-verdict/locales/fr';
import { zh } from 'graphql-verdict/locales/zh';
import { createCatalogue } from '../../src/constraints/catalogue';
import { ENGINE_MESSAGES } from '../../src/core/messages';
import { compileTemplate, placeholdersOf } from '../../src/core/template';

const english = Object.fromEntries(
  [...createCatalogue().values(), { name: 'type', messages: ENGINE_MESSAGES }].flatMap(({ name, messages }) =>
    Object.entries(messages).map(([key, text]) => [`${name}.${key}`, text]),
  ),
);

const placeholdersIn = (messages) =>
  Object.fromEntries(Object.entries<string>(messages).map(([key, text]) => [key, placeholdersOf(text).sort()]));

describe.each([de, es, fr, zh])('$tag', ({ tag, messages }) => {
  test('has the keys and the placeholders of English, and no others', () => {
    expect(placeholdersIn(messages)).toStrictEqual(placeholdersIn(english));
  });

  test.each([0, 1, 2, 1_000_000])('leaves no template syntax for the count %d', (count) => {
    const texts = Object.values(messages).map((text) => compileTemplate(text, tag)(() => count));
    expect(texts.filter((text) => /[{}#]/.test(text))).toStrictEqual([]);
  });

  test('leaves no message in English', () => {
    expect(Object.keys(messages).filter((key) => messages[key] === english[key])).toStrictEqual([]);
  });
});

test.each([
  [de, ['Geben Sie höchstens 0 Einträge an.', 'Geben Sie höchstens 1 Eintrag an.']],
  [es, ['Incluye como máximo 0 elementos.', 'Incluye como máximo 1 elemento.']],
  [fr, ['Indiquez au plus 0 élément.', 'Indiquez au plus 1 élément.']],
])('plurals follow the language (%#)', ({ tag, messages }, expected) => {
  expect([0, 1].map((max) => compileTemplate(messages['count.TOO_MANY'], tag)(() => max))).toStrictEqual(expected);
});
