import type { Rule } from '../core/definition';
import type { SequenceStep } from '../core/groups';
import type { TypeMapping } from '../core/mapping';
import type { Borrowing } from '../core/rules-of';
import { suggestName } from '../core/suggest';
import { listOf, ownEntry } from '../core/value-type';
import { entriesOf, groupName, reportUnexpected, type ReadContext } from './read-context';
import { readRules } from './read-rules';
import { isBlank, isEmpty, itemsOf, textOf, type ReportFault, type Tree } from './tree';

/** A type's mapping, which each file that names the type adds to. */
export type TypeDraft = { -readonly [Key in keyof TypeMapping]: TypeMapping[Key] };

const MEMBER_KEYS = ['properties', 'getters'];
const TYPE_KEYS = [
  ...MEMBER_KEYS,
  'constraints',
  'group_sequence',
  'group_sequence_provider',
  'extends',
  'rules_of',
  'stored',
];

function readNames(items: readonly Tree[], context: ReadContext, rename: typeof groupName): string[] {
  return items.flatMap((tree) => {
    const name = textOf(tree);
    if (name) return [rename(name, tree.at, context)];
    reportUnexpected(tree, 'a name', 'User', context);
    return [];
  });
}

function readParents(list: Tree, context: ReadContext): string[] {
  return readNames(itemsOf(list), context, (name, at) => context.classNames.refer(name, at, context.report));
}

function readRulesOf(tree: Tree, context: ReadContext): Borrowing[] {
  const entries = tree.kind === 'table' ? tree.entries : new Map([['type', tree]]);
  const [named, flag] = [entries.get('type'), entries.get('partial')];
  const partial = flag && 'value' in flag ? String(flag.value) : flag ? '' : 'false';
  if (named && !isEmpty(named) && entries.size === (flag ? 2 : 1) && /^(?:true|false)$/.test(partial))
    return readParents(named, context).map((type) => ({ type, partial: partial === 'true' }));
  reportUnexpected(tree, 'a type, or a type and whether it is partial', '{ type: CreateUser, partial: true }', context);
  return [];
}

/** Reads `stored` without checking it: start-up refuses an option that is unknown, missing or of the wrong type. */
function readStored(tree: Tree, context: ReadContext): TypeMapping['stored'] {
  const entries = entriesOf(tree, 'a lookup and a key', '{ lookup: userById, key: id }', context).map(([name, one]) => {
    const value = 'value' in one ? one.value : [];
    return [
      name,
      name === 'allowUnchanged' && /^(?:true|false)$/.test(String(value)) ? String(value) === 'true' : value,
    ];
  });
  return Object.fromEntries(entries) as TypeMapping['stored'];
}

function readSequence(list: Tree, context: ReadContext): SequenceStep[] {
  if (isEmpty(list)) reportUnexpected(list, 'at least one step', '[User, Strict]', context);
  return itemsOf(list).flatMap<SequenceStep>((step) =>
    step.kind === 'list' ? [readNames(step.items, context, groupName)] : readNames([step], context, groupName),
  );
}

function readProvider(tree: Tree, context: ReadContext): TypeMapping['groupProvider'] {
  const written = 'value' in tree ? tree.value : tree;
  const value = tree.kind === 'text' && /^(?:true|false)$/.test(tree.value) ? tree.value === 'true' : written;
  if (value === true) return { method: 'getGroupSequence', ...(context.symfony && { ordered: true }) };
  if (typeof value === 'string' && value !== '') return context.classNames.nameOf(value);
  if (typeof value === 'function') return value as TypeMapping['groupProvider'];
  if (value !== false)
    reportUnexpected(tree, 'true or the name of a provider', 'group_sequence_provider: true', context);
  return undefined;
}

function setSequenceOrProvider(type: TypeDraft, setting: TypeMapping, tree: Tree, { report }: ReadContext): void {
  if (type.groupSequence ?? type.groupProvider)
    report(tree.at, { cause: 'The type has a group sequence or a provider already.', mend: 'Keep one of them.' });
  Object.assign(type, setting);
}

/** Adds a class's rules to its type. `reporterFor` gives the reporter that names one of its fields in errors. */
export function readType(
  type: TypeDraft,
  body: Tree,
  outer: ReadContext,
  reporterFor: (field: string) => ReportFault,
): void {
  const entries = entriesOf(body, "the type's rules", '{ properties: ... }', outer);
  const memberNames = entries.flatMap(([key, tree]) =>
    MEMBER_KEYS.includes(key) && tree.kind === 'table' ? [...tree.entries.keys()] : [],
  );
  const context = { ...outer, memberNames };

  function withMembers(earlier: TypeMapping['properties'], table: Tree): Record<string, readonly Rule[]> {
    const members = entriesOf(table, 'rules by field name', '{ name: [NotBlank] }', context).map(([name, tree]) => {
      const rules = readRules(tree, { ...context, onObject: false, report: reporterFor(name) });
      return [name, [...(ownEntry(earlier, name) ?? []), ...rules]] as const;
    });
    return { ...earlier, ...Object.fromEntries(members) };
  }

  for (const [key, tree] of entries) {
    // Symfony reads a key without a value as left out.
    if (context.symfony && TYPE_KEYS.includes(key) && isBlank(tree)) continue;
    if (key === 'properties' || key === 'getters') {
      if (!isEmpty(tree)) type[key] = withMembers(type[key], tree);
    } else if (key === 'constraints') {
      if (!isEmpty(tree)) type.constraints = [...(type.constraints ?? []), ...readRules(tree, context)];
    } else if (key === 'extends') {
      if (!isEmpty(tree)) type.extends = [...new Set([type.extends ?? [], readParents(tree, context)].flat())];
    } else if (key === 'rules_of') {
      type.rulesOf = [...listOf(type.rulesOf ?? []), ...itemsOf(tree).flatMap((item) => readRulesOf(item, context))];
    } else if (key === 'stored') {
      if (type.stored) context.report(tree.at, { cause: 'The type has `stored` already.', mend: 'Keep one of them.' });
      type.stored = readStored(tree, context);
    } else if (key === 'group_sequence') {
      setSequenceOrProvider(type, { groupSequence: readSequence(tree, context) }, tree, context);
    } else if (key === 'group_sequence_provider') {
      const groupProvider = readProvider(tree, context);
      if (groupProvider) setSequenceOrProvider(type, { groupProvider }, tree, context);
    } else context.report(tree.at, { cause: `A type has no key "${key}".`, mend: suggestName(key, TYPE_KEYS) });
  }
}
