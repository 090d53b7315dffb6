import { capitalised } from '../core/capitalised';
import { isBuiltIn } from '../constraints/catalogue';
import type { Definition, Rule } from '../core/definition';
import type { OptionType } from '../core/option';
import type { Fault, SourceLocation } from '../core/problem';
import { COMMON_OPTIONS, commonOptionsOf, isRule } from '../core/rule';
import { nearestName, suggestName } from '../core/suggest';
import { ownEntry } from '../core/value-type';
import { optionFaults } from '../engine/verify/options';
import { entriesOf, groupName, reportUnexpected, type ReadContext, type RuleDraft } from './read-context';
import { expandShorthands, shorthandsOf, takesExactly } from './shorthands';
import { isSymfonyOnly } from './symfony/constraints';
import { applyDialect, refuseDialect } from './symfony/dialect';
import { typeOfSymfonyOption } from './symfony/options';
import { typedText } from './text-types';
import { isBlank, isEmpty, itemsOf, textOf, toData, type Table, type Tree } from './tree';

/** The types of options that no definition lists, which XML text needs to be read. */
const UNLISTED_OPTION_TYPES: Readonly<Record<string, OptionType>> = { payload: 'value', exactly: 'int' };

/** Replaces the prefix of `app:Sku` with its namespace. */
function expandPrefix(written: string, at: SourceLocation, { namespaces, report }: ReadContext): string {
  const colon = written.indexOf(':');
  if (colon < 0) return written;
  const [prefix, name] = [written.slice(0, colon), written.slice(colon + 1)];
  const namespace = namespaces.get(prefix);
  if (namespace !== undefined) return `${namespace.replace(/\\$/, '')}\\${name}`;
  const mend = suggestName(prefix, namespaces.keys(), 'Declare it, or leave it out.');
  report(at, { cause: `There is no namespace prefix "${prefix}".`, mend });
  return name;
}

function findDefinition(written: string, at: SourceLocation, context: ReadContext): Definition | undefined {
  const found = context.constraintNames.find(expandPrefix(written, at, context));
  if (!('cause' in found)) return found;
  context.report(at, found);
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
function writtenOptions(tree: Tree, definition: Definition, context: ReadContext): Map<string, Tree> | undefined {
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
  reportUnexpected(tree, `the options of ${definition.name} by name`, example, context);
  return undefined;
}

function readOption(name: string, tree: Tree, definition: Definition, context: ReadContext): unknown {
  const type =
    ownEntry(definition.options, name)?.type ??
    ownEntry(UNLISTED_OPTION_TYPES, name) ??
    typeOfSymfonyOption(definition, name) ??
    'string';
  const inside = definition.nests ? { ...context, onObject: false } : context;
  if (type === 'constraints') return readRules(tree, inside);
  if (type === 'constraintMap') {
    const entries = entriesOf(tree, 'constraints by name', '{ name: [NotBlank] }', context);
    return Object.fromEntries(entries.map(([key, rules]) => [key, readRules(rules, inside)]));
  }
  const quoted = context.symfony && (type === 'int' || type === 'number') ? textOf(tree) : undefined;
  // PHP takes `max: '255'` for the number.
  if (quoted !== undefined) return typedText({ value: quoted, writtenAs: 'content' }, type, true);
  const value = toData(tree, (text) => typedText(text, type, context.symfony));
  if (name !== 'groups' && !(name === 'type' && definition.cascades)) return value;
  const rename = (one: unknown): unknown => {
    if (typeof one !== 'string') return one;
    return name === 'groups'
      ? groupName(one, tree.at, context)
      : context.classNames.refer(one, tree.at, context.report);
  };
  return Array.isArray(value) ? value.map(rename) : rename(value);
}

function refuseUnknownOptions(draft: RuleDraft): void {
  const { definition } = draft;
  const known = [...Object.keys(definition.options), ...shorthandsOf(definition), ...COMMON_OPTIONS];
  for (const option of [...draft.options.keys()].filter((one) => !known.includes(one))) {
    draft.take(option);
    const mayDeclare = !isBuiltIn(definition) && !isSymfonyOnly(definition) && !nearestName(option, known);
    const mend = mayDeclare ? 'Add it to `options` in its defineConstraint.' : suggestName(option, known);
    draft.refuse(option, { cause: `${definition.name} has no option "${option}".`, mend });
  }
}

/** Copies `severity` and `description` to a replacement rule. Symfony lacks both, so the translations ignore them. */
function standingFor({ options }: Rule, replacement: Rule): Rule {
  const names = ['severity', 'description'].filter(
    (name) => name in options && commonOptionsOf(replacement.definition).includes(name),
  );
  return {
    ...replacement,
    options: { ...replacement.options, ...Object.fromEntries(names.map((name) => [name, options[name]])) },
  };
}

function readRule(name: string, tree: Tree, context: ReadContext): Rule[] {
  const definition = findDefinition(name, tree.at, context);
  const written = definition && writtenOptions(tree, definition, context);
  if (!written) return [];
  const options = new Map([...written].map(([option, one]) => [option, readOption(option, one, definition, context)]));
  const refuse = (option: string, fault: Fault): void => context.report((written.get(option) ?? tree).at, fault);
  const take = (option: string): unknown => {
    const value = options.get(option);
    options.delete(option);
    return value ?? undefined;
  };
  const draft: RuleDraft = { definition, options, source: tree.at, take, refuse };
  expandShorthands(draft, !context.symfony);
  const replace = context.symfony ? applyDialect(draft, context) : undefined;
  if (!context.symfony) refuseDialect(draft);
  refuseUnknownOptions(draft);
  const dialect = context.symfony && definition.cascades && { fromSymfony: true };
  const rule = { definition, options: Object.fromEntries(options), source: tree.at, ...dialect };
  const faults = optionFaults(rule);
  // The first quoted word of a cause is the faulty option, so the error can point at that option's line.
  for (const fault of faults) refuse(/"(\w+)"/.exec(fault.cause)?.[1] ?? '', fault);
  return replace && faults.length === 0 ? replace(rule).map((one) => standingFor(rule, one)) : [rule];
}

/** Reads a list of `Name` and `Name: options` entries. */
export function readRules(list: Tree, context: ReadContext): Rule[] {
  return itemsOf(list).flatMap((tree) => {
    if (tree.kind === 'table') return [...tree.entries].flatMap(([name, options]) => readRule(name, options, context));
    if (tree.kind === 'scalar' && isRule(tree.value)) return [tree.value];
    const name = textOf(tree);
    if (name) return readRule(name, { kind: 'scalar', at: tree.at, value: null }, context);
    reportUnexpected(tree, 'a constraint', 'NotBlank: ~ or Length: { min: 3 }', context);
    return [];
  });
}
