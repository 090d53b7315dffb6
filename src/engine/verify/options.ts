import type { BoundRule, Definition, Rule } from '../../core/definition';
import {
  holdsData,
  isStandardSchema,
  normaliseOption,
  suitsOption,
  takesReference,
  type OptionSpec,
  type OptionType,
} from '../../core/option';
import type { Fault } from '../../core/problem';
import { Reference } from '../../core/reference';
import { COMMON_OPTIONS, commonOptionsOf, isRule, optionsWithReferences, specsOf } from '../../core/rule';
import { SEVERITIES, type Severity } from '../../core/severity';
import { suggestName } from '../../core/suggest';
import { synchronous } from '../../core/synchronous';
import { toJson } from '../../core/template';
import { isPlainObject, listOf } from '../../core/value-type';

const EXPECTED: Readonly<Record<OptionType, string>> = {
  string: 'a string',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  bound: 'a number, a string or a date',
  value: 'a value',
  pattern: 'a pattern',
  expression: 'an expression',
  field: 'the name of a field',
  target: 'the name of a field',
  lookup: 'the name of a lookup',
  method: 'the name of a method',
  registry: 'the name of a registry',
  callback: 'the name of a callback, or a function',
  schema: 'a name in `schemas`, or a Standard Schema',
  constraints: 'a list of constraints',
  constraintMap: 'a list of constraints for each name',
};

export function showGiven(value: unknown): string {
  if (typeof value === 'function') return 'definition' in value ? 'a constraint that was not called' : 'a function';
  if (value === undefined || typeof value === 'number') return String(value);
  const text = isRule(value) ? value.definition.name : JSON.stringify(toJson(value));
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const areRules = (value: unknown): boolean => listOf(value).every(isRule);
const isTextTable = (value: unknown): boolean => isPlainObject(value) && Object.values(value).every(isText);

function suits(spec: OptionSpec, value: unknown): boolean {
  if (holdsData(spec)) return suitsOption(spec, normaliseOption(spec, value));
  if (spec.type === 'constraints') return areRules(value);
  if (spec.type === 'constraintMap') return isPlainObject(value) && Object.values(value).every(areRules);
  if (spec.type === 'pattern') return typeof value === 'string' || value instanceof RegExp;
  if (spec.type === 'schema' && isStandardSchema(value)) return true;
  if (typeof value === 'function') return spec.type === 'expression' || spec.type === 'callback';
  return spec.list ? listOf(value).every(isText) : isText(value);
}

function labelOf({ name }: Definition, option: string): string {
  return `The option "${option}" of ${name}`;
}

function wrongValue(label: string, spec: OptionSpec, value: unknown): Fault {
  const cause = `${label} cannot be ${showGiven(value)}.`;
  const choices = spec.oneOf?.map(String);
  const stray = choices && listOf(value).find((one) => !choices.includes(String(one)));
  if (choices && typeof stray === 'string') return { cause, mend: suggestName(stray, choices) };
  if (choices) return { cause, mend: `Use one of: ${choices.join(', ')}.` };
  return {
    cause,
    mend: `Give ${EXPECTED[spec.type]}${spec.min === undefined ? '' : ` of at least ${spec.min}`}${spec.list ? ', or a list of those' : ''}.`,
  };
}

function* commonFaults({ definition, options }: Rule): Generator<Fault> {
  const { name, options: specs } = definition;
  const { groups, message, payload, refs } = options;
  const wrong = (option: string, mend: string): Fault => ({
    cause: `${labelOf(definition, option)} cannot be ${showGiven(options[option])}.`,
    mend,
  });
  const groupList = listOf(groups ?? 'Default');
  if (groupList.length === 0 || !groupList.every(isText))
    yield wrong('groups', 'Name at least one group, or leave it out.');
  if (!isText(message ?? '-') && !isTextTable(message)) yield wrong('message', 'Give a text, or a text for each code.');
  if (!Object.hasOwn(specs, 'code') && !isText(options.code ?? '-'))
    yield wrong('code', 'Give a text, such as "BOOKING_OVERLAPS".');
  if (!isPlainObject(payload ?? {})) yield wrong('payload', 'Give an object, such as { hint: "max" }.');
  const { severity, description } = options;
  if (!Object.hasOwn(specs, 'severity') && !SEVERITIES.includes((severity ?? 'error') as Severity))
    yield wrong('severity', suggestName(String(severity), SEVERITIES));
  if (!Object.hasOwn(specs, 'description') && !isText(description ?? '-')) yield wrong('description', 'Give a text.');
  if (!isTextTable(refs ?? {})) yield wrong('refs', 'Give a field for each option, such as { min: "minLength" }.');
  else {
    for (const option of Object.keys(refs ?? {})) {
      if (Object.hasOwn(specs, option)) continue;
      yield {
        cause: `"refs" names the option "${option}", which ${name} does not have.`,
        mend: suggestName(option, Object.keys(specs), 'Remove it.'),
      };
    }
  }
}

function valueFault({ definition, options }: Rule, name: string, spec: OptionSpec): Fault | undefined {
  const value = options[name];
  const inRefs = isPlainObject(options.refs) && options.refs[name] !== undefined;
  if (inRefs || value instanceof Reference) {
    if (!takesReference(spec))
      return { cause: `${labelOf(definition, name)} cannot be a reference.`, mend: 'Write its value in the rule.' };
    if (!inRefs || value === undefined || value === null) return undefined;
    return { cause: `${labelOf(definition, name)} has both a value and a reference.`, mend: 'Keep one of them.' };
  }
  if (value === undefined || (value === null && (spec.type !== 'value' || spec.list))) {
    if (!spec.required) return undefined;
    return { cause: `${definition.name} needs the option "${name}".`, mend: `Give ${EXPECTED[spec.type]}.` };
  }
  return suits(spec, value) ? undefined : wrongValue(labelOf(definition, name), spec, value);
}

/** The faults in a rule's options that need no knowledge of where it stands. */
export function optionFaults(rule: Rule): Fault[] {
  const { definition, options } = rule;
  if (isStandardSchema(options))
    return [
      { cause: `${definition.name} got a schema in place of its options.`, mend: 'Write standardSchema({ schema }).' },
    ];
  if (!isPlainObject(options)) {
    const example = definition.defaultOption ?? Object.keys(definition.options)[0] ?? 'groups';
    return [
      {
        cause: `The options of ${definition.name} cannot be ${showGiven(options)}.`,
        mend: `Give an object, such as { ${example}: ... }.`,
      },
    ];
  }
  const faults: Fault[] = [];
  const names = Object.keys(options);
  for (const name of names) {
    if (Object.hasOwn(definition.options, name) || commonOptionsOf(definition).includes(name)) continue;
    const known = [...Object.keys(definition.options), ...commonOptionsOf(definition)];
    const mend = COMMON_OPTIONS.includes(name)
      ? `${definition.transform ? 'A transform' : definition.name} always runs, and reports nothing. Remove the option.`
      : suggestName(name, known);
    faults.push({ cause: `${definition.name} has no option "${name}".`, mend });
  }
  if (names.some((name) => COMMON_OPTIONS.includes(name))) faults.push(...commonFaults(rule));
  for (const { name, spec } of specsOf(definition)) {
    if (!spec.required && !(name in options) && !options.refs) continue;
    const fault = valueFault(rule, name, spec);
    if (fault) faults.push(fault);
  }
  return faults;
}

/** Runs the constraint's own `verify`, which may assume that each option has the right type. */
export function ownFault(rule: BoundRule): Fault | undefined {
  return synchronous(rule.definition.verify?.(optionsWithReferences(rule)), `\`verify\` of ${rule.definition.name}`);
}
