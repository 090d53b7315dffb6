import type { Definition, Rule } from '../core/definition';
import type { OptionType } from '../core/option';
import type { Fault, SourceLocation } from '../core/problem';
import { COMMON_OPTIONS, isRule } from '../core/rule';
import { suggestName } from '../core/suggest';
import { ownEntry } from '../core/value-type';
import { optionFaults } from '../engine/verify/options';
import { lastSegment } from './class-names';
import { entriesOf, reportUnexpected, type Draft, type Reading } from './reading';
import { expandShorthands, shorthandsOf, takesExactly } from './shorthands';
import { applyDialect, refuseDialect, UNSUPPORTED_CONSTRAINTS } from './symfony/dialect';
import { typedText } from './text-types';
import { isBlank, isEmpty, itemsOf, textOf, toData, type Table, type Tree } from './tree';

/** For XML text in the options that no definition lists. Any other is a string. */
const OTHER_TYPES: Readonly<Record<string, OptionType>> = {
  payload: 'value',
  exactly: 'int',
  skipOnError: 'boolean',
  traverse: 'boolean',
  strict: 'boolean',
  includeInternalMessages: 'boolean',
};

const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

function findDefinition(written: string, at: SourceLocation, reading: Reading): Definition | undefined {
  const { catalogue, prefixes, report } = reading;
  const colon = written.indexOf(':');
  const prefix = written.slice(0, colon);
  if (colon >= 0 && !prefixes.includes(prefix)) {
    const mend = suggestName(prefix, prefixes, 'Declare it, or leave it out.');
    report(at, { cause: `There is no namespace prefix "${prefix}".`, mend });
  }
  const name = lastSegment(written.slice(colon + 1));
  const definition = catalogue.get(name.charAt(0).toLowerCase() + name.slice(1));
  if (definition) return definition;
  const isOption =
    COMMON_OPTIONS.includes(name) || [...catalogue.values()].some(({ options }) => Object.hasOwn(options, name));
  const mend = isOption
    ? 'If it is an option, nest it under its constraint.'
    : suggestName(name, [...catalogue.keys()].map(capitalised), 'If it is your own, pass it in `constraints`.');
  report(at, { cause: `There is no constraint "${name}".`, mend: ownEntry(UNSUPPORTED_CONSTRAINTS, name) ?? mend });
  return undefined;
}

/** Tells `Collection: { fields: … }` from `Collection: { name: [NotBlank] }`, where a field may be called anything. */
function holdsOptions({ entries }: Table, { options, defaultOption = '' }: Definition): boolean {
  if (options[defaultOption]?.type !== 'constraintMap') return true;
  const main = entries.get(defaultOption);
  if (main && (main.kind === 'table' || isEmpty(main))) return true;
  return [...entries].some(([key, tree]) => ownEntry(options, key)?.type === 'boolean' && 'value' in tree);
}

/** The options by name, whichever short form was used. */
function writtenOptions(tree: Tree, definition: Definition, reading: Reading): Map<string, Tree> | undefined {
  const main = definition.defaultOption ?? (takesExactly(definition) ? 'exactly' : undefined);
  if (tree.kind === 'table' && holdsOptions(tree, definition)) {
    // Symfony lets `value` stand for the default option.
    const renames = main !== undefined && !('value' in definition.options) && !tree.entries.has(main);
    return new Map([...tree.entries].map(([key, one]) => [renames && key === 'value' ? main : key, one]));
  }
  if (isBlank(tree)) return new Map();
  if (main !== undefined && !(isEmpty(tree) && ownEntry(definition.options, main)?.type === 'string'))
    return new Map([[main, tree]]);
  if (isEmpty(tree)) return new Map();
  const example = `${capitalised(definition.name)}: { ${Object.keys(definition.options)[0] ?? 'groups'}: ... }`;
  reportUnexpected(tree, `the options of ${definition.name} by name`, example, reading);
  return undefined;
}

function readOption(name: string, tree: Tree, definition: Definition, reading: Reading): unknown {
  const type = ownEntry(definition.options, name)?.type ?? ownEntry(OTHER_TYPES, name) ?? 'string';
  const inside = definition.nests ? { ...reading, onObject: false } : reading;
  if (type === 'constraints') return readRules(tree, inside);
  if (type === 'constraintMap') {
    const entries = entriesOf(tree, 'constraints by name', '{ name: [NotBlank] }', reading);
    return Object.fromEntries(entries.map(([key, rules]) => [key, readRules(rules, inside)]));
  }
  const value = toData(tree, (text) => typedText(text, type, reading.symfony));
  if (name !== 'groups' && !(name === 'type' && definition.cascades)) return value;
  const typeName = (one: unknown): unknown =>
    typeof one === 'string' ? reading.classNames.refer(one, tree.at, reading.report) : one;
  return Array.isArray(value) ? value.map(typeName) : typeName(value);
}

function refuseUnknownOptions(draft: Draft, symfony: boolean): void {
  const { name, options } = draft.definition;
  const known = [...Object.keys(options), ...shorthandsOf(draft.definition), ...COMMON_OPTIONS];
  for (const option of [...draft.options.keys()].filter((one) => !known.includes(one))) {
    draft.take(option);
    const mend = symfony && option.endsWith('Message') ? 'Use "message".' : suggestName(option, known);
    draft.refuse(option, { cause: `${name} has no option "${option}".`, mend });
  }
}

function readRule(name: string, tree: Tree, reading: Reading): Rule[] {
  const definition = findDefinition(name, tree.at, reading);
  const written = definition && writtenOptions(tree, definition, reading);
  if (!written) return [];
  const options = new Map([...written].map(([option, one]) => [option, readOption(option, one, definition, reading)]));
  const refuse = (option: string, fault: Fault): void => reading.report((written.get(option) ?? tree).at, fault);
  const take = (option: string): unknown => {
    const value = options.get(option);
    options.delete(option);
    return value ?? undefined;
  };
  const draft: Draft = { definition, options, take, refuse };
  expandShorthands(draft, !reading.symfony);
  if (reading.symfony) applyDialect(draft, reading.onObject);
  else refuseDialect(draft);
  refuseUnknownOptions(draft, reading.symfony);
  const rule = {
    definition,
    options: Object.fromEntries(options),
    source: tree.at,
    ...(reading.symfony && definition.cascades && { fromSymfony: true }),
  };
  // A fault names its option first, which gives it that option's line.
  for (const fault of optionFaults(rule)) refuse(/"(\w+)"/.exec(fault.cause)?.[1] ?? '', fault);
  return [rule];
}

/** Reads a list of `Name` and `Name: options` entries. */
export function readRules(list: Tree, reading: Reading): Rule[] {
  return itemsOf(list).flatMap((tree) => {
    if (tree.kind === 'table') return [...tree.entries].flatMap(([name, options]) => readRule(name, options, reading));
    if (tree.kind === 'scalar' && isRule(tree.value)) return [tree.value];
    const name = textOf(tree);
    if (name) return readRule(name, { kind: 'scalar', at: tree.at, value: null }, reading);
    reportUnexpected(tree, 'a constraint', 'NotBlank: ~ or Length: { min: 3 }', reading);
    return [];
  });
}
