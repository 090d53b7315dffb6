import { createCatalogue } from '../constraints/catalogue';
import type { AnyConstraint } from '../core/define';
import type { Rule } from '../core/definition';
import type { SequenceStep } from '../core/groups';
import type { Mapping, TypeMapping } from '../core/mapping';
import { coordinateOf } from '../core/model';
import { DeclarationError, throwIfAny, type Problem } from '../core/problem';
import { suggestName } from '../core/suggest';
import { ownEntry } from '../core/value-type';
import { ClassNames, lastSegment } from './class-names';
import { readRules } from './read-rules';
import { entriesOf, reportUnexpected, type Reading } from './reading';
import { isEmpty, itemsOf, textOf, type Report, type Tree } from './tree';

export interface MappingOptions {
  /** Gives a Symfony file the meaning that it has in Symfony. Default: this package's own defaults. */
  readonly dialect?: 'symfony';
  /** Your own constraints, which the mapping may then name. */
  readonly constraints?: readonly AnyConstraint[];
}

type TypeDraft = { -readonly [Key in keyof TypeMapping]: TypeMapping[Key] };

const TYPE_KEYS = ['properties', 'getters', 'constraints', 'group_sequence', 'group_sequence_provider', 'extends'];

function readNames(list: Tree, reading: Reading): string[] {
  return itemsOf(list).flatMap((tree) => {
    const name = textOf(tree);
    if (name) return [reading.classNames.refer(name, tree.at, reading.report)];
    reportUnexpected(tree, 'a name', 'User', reading);
    return [];
  });
}

function readSequence(list: Tree, reading: Reading): SequenceStep[] {
  if (isEmpty(list)) reportUnexpected(list, 'at least one step', '[User, Strict]', reading);
  return itemsOf(list).flatMap<SequenceStep>((step) => {
    const names = readNames(step.kind === 'list' ? step : { kind: 'list', at: step.at, items: [step] }, reading);
    return step.kind === 'list' ? [names] : names;
  });
}

function readProvider(tree: Tree, reading: Reading): TypeMapping['groupProvider'] {
  const value =
    tree.kind === 'text' && /^(?:true|false)$/.test(tree.value)
      ? tree.value === 'true'
      : 'value' in tree
        ? tree.value
        : tree;
  if (value === true) return { method: 'getGroupSequence', ...(reading.symfony && { ordered: true }) };
  if (typeof value === 'string' && value !== '') return lastSegment(value);
  if (typeof value === 'function') return value as TypeMapping['groupProvider'];
  if (value !== false)
    reportUnexpected(tree, 'true or the name of a provider', 'group_sequence_provider: true', reading);
  return undefined;
}

function replaceDefault(type: TypeDraft, chooser: TypeMapping, tree: Tree, { report }: Reading): void {
  if (type.groupSequence ?? type.groupProvider)
    report(tree.at, { cause: 'The type has a group sequence or a provider already.', mend: 'Keep one of them.' });
  Object.assign(type, chooser);
}

function byPosition({ source: one }: Problem, { source: other }: Problem): number {
  return (one?.line ?? 0) - (other?.line ?? 0) || (one?.column ?? 0) - (other?.column ?? 0);
}

/** Merges any number of documents into one mapping, and gathers all their faults. */
export class MappingBuilder {
  private readonly types = new Map<string, TypeDraft>();
  private readonly problems: Problem[] = [];
  private readonly shared: Omit<Reading, 'report'>;

  constructor({ dialect, constraints }: MappingOptions) {
    if (dialect !== undefined && dialect !== 'symfony')
      throw new TypeError(`There is no dialect "${String(dialect)}". Give "symfony", or leave it out.`);
    const symfony = dialect === 'symfony';
    this.shared = {
      catalogue: createCatalogue(constraints),
      symfony,
      classNames: new ClassNames(),
      prefixes: [],
      onObject: true,
    };
  }

  /** Keeps the problems of a `DeclarationError` for `finish`, so that one broken file does not hide the others. */
  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof DeclarationError)) throw error;
      for (const problem of error.problems) this.problems.push(problem);
    }
  }

  add(read: (report: Report) => Tree): void {
    const start = this.problems.length;
    const reading = this.at('file', this.shared);
    this.attempt(() => this.readDocument(read(reading.report), reading));
    // An alias repeats the faults of its anchor.
    const distinct = new Map(
      this.problems
        .splice(start)
        .map((one) => [JSON.stringify([one.source, one.cause, one.source?.line ?? one.coordinate]), one]),
    );
    for (const problem of [...distinct.values()].sort(byPosition)) this.problems.push(problem);
  }

  finish(): Mapping {
    throwIfAny(this.problems);
    return Object.fromEntries(this.types);
  }

  private at(coordinate: string, reading: Omit<Reading, 'report'>): Reading {
    return { ...reading, report: (source, fault) => this.problems.push({ coordinate, source, ...fault }) };
  }

  private readDocument(document: Tree, reading: Reading): void {
    const entries = new Map(entriesOf(document, 'rules by type name', 'User: { properties: ... }', reading));
    const namespaces = entries.get('namespaces');
    entries.delete('namespaces');
    const declared = namespaces ? entriesOf(namespaces, 'namespaces by prefix', '{ app: App\\Rules\\ }', reading) : [];
    for (const [, tree] of declared)
      if (textOf(tree) === undefined) reportUnexpected(tree, 'a namespace', 'App\\Rules\\', reading);
    const prefixes = declared.map(([prefix]) => prefix);
    for (const [name, tree] of entries) this.readType(name, tree, this.at(lastSegment(name), { ...reading, prefixes }));
  }

  private readType(written: string, body: Tree, reading: Reading): void {
    const name = reading.classNames.declare(written, body.at, reading.report);
    if (name === '') reading.report(body.at, { cause: `"${written}" names no type.`, mend: 'End it in a name.' });
    const type = this.types.get(name) ?? { source: body.at };
    this.types.set(name, type);
    if (written.includes('\\', 1)) type.className = written.replace(/^\\/, '');
    for (const [key, tree] of entriesOf(body, "the type's rules", '{ properties: ... }', reading)) {
      if (key === 'properties' || key === 'getters') {
        if (!isEmpty(tree)) type[key] = this.readMembers(name, type[key], tree, reading);
      } else if (key === 'constraints') {
        if (!isEmpty(tree)) type.constraints = [...(type.constraints ?? []), ...readRules(tree, reading)];
      } else if (key === 'extends') {
        if (!isEmpty(tree)) type.extends = [...new Set([type.extends ?? [], readNames(tree, reading)].flat())];
      } else if (key === 'group_sequence') {
        replaceDefault(type, { groupSequence: readSequence(tree, reading) }, tree, reading);
      } else if (key === 'group_sequence_provider') {
        const groupProvider = readProvider(tree, reading);
        if (groupProvider) replaceDefault(type, { groupProvider }, tree, reading);
      } else reading.report(tree.at, { cause: `A type has no key "${key}".`, mend: suggestName(key, TYPE_KEYS) });
    }
  }

  private readMembers(
    typeName: string,
    known: TypeMapping['properties'],
    table: Tree,
    reading: Reading,
  ): Record<string, readonly Rule[]> {
    const members = entriesOf(table, 'rules by field name', '{ name: [NotBlank] }', reading).map(([name, tree]) => {
      const rules = readRules(tree, this.at(coordinateOf(typeName, name), { ...reading, onObject: false }));
      return [name, [...(ownEntry(known, name) ?? []), ...rules]] as const;
    });
    return { ...known, ...Object.fromEntries(members) };
  }
}
