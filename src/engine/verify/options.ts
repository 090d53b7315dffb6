import { optionsWithReferences } from '../../core/definition';
import {
  holdsData,
  normaliseOption,
  suitsOption,
  takesReference,
  type OptionSpec,
  type OptionType,
} from '../../core/option';
import type { Fault } from '../../core/problem';
import { COMMON_OPTIONS, isRule, Reference, type BoundRule, type Rule } from '../../core/rule';
import { suggestName } from '../../core/suggest';
import { toJson } from '../../core/template';
import { isPlainObject } from '../../core/value-type';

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
const areRules = (value: unknown): boolean => [value].flat().every(isRule);
const isTextTable = (value: unknown): boolean => isPlainObject(value) && Object.values(value).every(isText);

function suits(spec: OptionSpec, value: unknown): boolean {
  if (holdsData(spec)) return suitsOption(spec, normaliseOption(spec, value));
  if (spec.type === 'constraints') return areRules(value);
  if (spec.type === 'constraintMap') return isPlainObject(value) && Object.values(value).every(areRules);
  if (spec.type === 'pattern') return typeof value === 'string' || value instanceof RegExp;
  if (typeof value === 'function') return spec.type === 'expression' || spec.type === 'callback';
  return spec.list ? [value].flat().every(isText) : isText(value);
}

function wrongValue(label: string, spec: OptionSpec, value: unknown): Fault {
  const cause = `${label} cannot be ${showGiven(value)}.`;
  const choices = spec.oneOf?.map(String);
  const stray = choices && [value].flat().find((one) => !choices.includes(String(one)));
  if (choices && typeof stray === 'string') return { cause, mend: suggestName(stray, choices) };
  if (choices) return { cause, mend: `Use one of: ${choices.join(', ')}.` };
  return {
    cause,
    mend: `Give ${EXPECTED[spec.type]}${spec.min === undefined ? '' : ` of at least ${spec.min}`}${spec.list ? ', or a list of those' : ''}.`,
  };
}

function* commonFaults({ definition: { name, options: specs }, options }: Rule): Generator<Fault> {
  const { groups, message, payload, refs } = options;
  const wrong = (option: string, mend: string): Fault => ({
    cause: `The option "${option}" of ${name} cannot be ${showGiven(options[option])}.`,
    mend,
  });
  const groupList = [groups ?? 'Default'].flat();
  if (groupList.length === 0 || !groupList.every(isText))
    yield wrong('groups', 'Name at least one group, or leave it out.');
  if (!isText(message ?? '-') && !isTextTable(message)) yield wrong('message', 'Give a text, or a text for each code.');
  if (!isPlainObject(payload ?? {})) yield wrong('payload', 'Give an object, such as { severity: "warning" }.');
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

/** The faults in a rule's options that need no knowledge of where it stands. */
export function* optionFaults(rule: Rule): Generator<Fault> {
  const { definition, options } = rule;
  if (!isPlainObject(options)) {
    const example = definition.defaultOption ?? Object.keys(definition.options)[0] ?? 'groups';
    yield {
      cause: `The options of ${definition.name} cannot be ${showGiven(options)}.`,
      mend: `Give an object, such as { ${example}: ... }.`,
    };
    return;
  }
  const known = [...Object.keys(definition.options), ...COMMON_OPTIONS];
  for (const name of Object.keys(options)) {
    if (!known.includes(name))
      yield { cause: `${definition.name} has no option "${name}".`, mend: suggestName(name, known) };
  }
  yield* commonFaults(rule);
  for (const [name, spec] of Object.entries(definition.options)) {
    const label = `The option "${name}" of ${definition.name}`;
    const value = options[name];
    const inRefs = isPlainObject(options.refs) && options.refs[name] !== undefined;
    if (inRefs || value instanceof Reference) {
      if (!takesReference(spec))
        yield { cause: `${label} cannot be a reference.`, mend: 'Write its value in the rule.' };
      else if (inRefs && value !== undefined && value !== null)
        yield { cause: `${label} has both a value and a reference.`, mend: 'Keep one of them.' };
    } else if (value === undefined || (value === null && (spec.type !== 'value' || spec.list))) {
      if (spec.required)
        yield { cause: `${definition.name} needs the option "${name}".`, mend: `Give ${EXPECTED[spec.type]}.` };
    } else if (!suits(spec, value)) yield wrongValue(label, spec, value);
  }
}

/** What the constraint itself finds wrong with options that each have the right type. */
export function ownFault(rule: BoundRule): Fault | undefined {
  return rule.definition.verify?.(optionsWithReferences(rule));
}
