import { createValidator } from '../../src/engine/validator';
import { violationsOf } from './check';

export function codesOf(value, ...rules) {
  return violationsOf(value, ...rules).map(({ code }) => code);
}

/** Each violation as `[code, message, params]`. */
export function reportsOf(value, ...rules) {
  return violationsOf(value, ...rules).map(({ code, message, params }) => [code, message, params]);
}

/** The violations of an object whose field `value` has the rule, which may refer to the other fields. */
export function violationsBeside(object, rule) {
  const mappings = [{ Subject: { properties: { value: [rule] } } }];
  return createValidator({ mappings }).compile({ type: 'Subject' })(object);
}

/** Why the rule is refused at start-up, or undefined. */
export function causeOf(rule) {
  try {
    createValidator().compile({ constraints: [rule] });
    return undefined;
  } catch (error) {
    return error.problems[0].cause;
  }
}

export function testVerdicts(cases) {
  test.each(cases)('%s', (_name, rule, accepted, refused, code) => {
    expect(accepted.map((value) => codesOf(value, rule))).toStrictEqual(accepted.map(() => []));
    expect(refused.map((value) => codesOf(value, rule))).toStrictEqual(refused.map(() => [code]));
  });
}
