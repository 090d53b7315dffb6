import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { Rule } from '../../src/core/definition';
import { UNKNOWN_MEANING } from '../../src/core/meaning';
import { violationsOf } from './check';

const MEGABYTE = 2 ** 20;

/** A string of about 1 MB: `unit` over and over, between `before` and `after`. */
export function megabyte(unit: string, before = '', after = '') {
  return before + unit.repeat(Math.ceil(MEGABYTE / unit.length)) + after;
}

/** Long strings of no format. Each ends in a NUL and mixed scripts, so that a check finds the fault only late. */
const HOSTILE = ['a', '1', ' ', 'a.', 'a-', '0:', '(', '["', '%', 'é', '😀', '\ud800'].map((unit) =>
  megabyte(unit, '', '\0aπ'),
);

function resolvedOptions({ definition, options }: Rule) {
  const defaults = Object.entries(definition.options).map(([name, spec]) => [name, spec.default]);
  return { ...Object.fromEntries(defaults), ...options };
}

export function jsonSchemaOf(rule: Rule) {
  return rule.definition.jsonSchema!(resolvedOptions(rule), { meaning: UNKNOWN_MEANING });
}

export function descriptionOf(rule: Rule) {
  return rule.definition.describe!(resolvedOptions(rule), { show: String, rules: String });
}

export function faultOf(rule: Rule) {
  return rule.definition.verify!(resolvedOptions(rule));
}

export function messagesOf(value: unknown, rule: Rule) {
  return violationsOf(value, rule).map(({ message }) => message);
}

const ajv = addFormats(new Ajv2020({ strictTypes: false, keywords: ['x-schema-org'] }));

export function schemaTest(rule: Rule) {
  return ajv.compile({ type: 'string', ...jsonSchemaOf(rule) });
}

function label(text: string) {
  return JSON.stringify(text.length > 70 ? `${text.slice(0, 40)}… (${text.length})` : text);
}

/** Tests the verdicts of one format rule, and that its JSON Schema takes whatever the rule takes. */
export function testFormat(rule: Rule, code: string, { accepts = [], refuses = [] }: Record<string, string[]>) {
  const codesOf = (text: string, of = rule) => violationsOf(text, of).map((violation) => violation.code);

  describe(`${rule.definition.name} ${JSON.stringify(rule.options)}`, () => {
    for (const text of accepts) {
      test(`accepts ${label(text)}`, () => {
        expect(codesOf(text)).toStrictEqual([]);
        expect(schemaTest(rule)(text)).toBe(true);
      });
    }
    for (const text of refuses) {
      test(`refuses ${label(text)}`, () => expect(codesOf(text)).toStrictEqual([code]));
    }

    test('takes the empty string only with allowEmpty', () => {
      const lenient = { ...rule, options: { ...rule.options, allowEmpty: true } };
      expect([codesOf(''), codesOf('', lenient), schemaTest(lenient)('')]).toStrictEqual([[code], [], true]);
    });

    test('refuses hostile strings of 1 MB', () => {
      expect(HOSTILE.map((text) => codesOf(text))).toStrictEqual(HOSTILE.map(() => [code]));
    });
  });
}
