import { createCatalogue } from '../constraints/catalogue';
import type { AnyConstraint } from '../core/definition';
import type { Step } from '../core/groups';
import type { Mapping, TypeMapping } from '../core/mapping';
import { coordinateOf } from '../core/model';
import { DeclarationError, throwIfAny, type Problem } from '../core/problem';
import type { Rule } from '../core/rule';
import { suggestName } from '../core/suggest';
import { ownEntry } from '../core/value-type';
import { ClassNames, lastSegment } from './class-names';
import { readRules } from './read-rules';
import { entriesOf, reportUnexpected, type ReadContext } from './read-context';
import { isEmpty, itemsOf, textOf, type ReportFault, type Tree } from './tree';

export interface MappingOptions {
  /** Gives a Symfony file the meaning that it has in Symfony. Default: this package's own defaults. */
  readonly dialect?: 'symfony';
  /** Your own constraints, which the mapping may then name. */
  readonly constraints?: readonly AnyConstraint[];
}

type TypeDraft = { -readonly [Key in keyof TypeMapping]: TypeMapping[Key] };

const TYPE_KEYS = ['properties', 'getters', 'constraints', 'group_sequence', 'group_sequence_provider', 'extends'];

function readNames(list: Tree, context: ReadContext): string[] {
  return itemsOf(list).flatMap((tree) => {
    const name = textOf(tree);
    if (name) return [context.classNames.refer(name, tree.at, context.report)];
    reportUnexpected(tree, 'a name', 'User', context);
    return [];
  });
}

function readSequence(list: Tree, context: ReadContext): Step[] {
  if (isEmpty(list)) reportUnexpected(list, 'at least one step', '[User, Strict]', context);
  return itemsOf(list).flatMap<Step>((step) => {
    const names = readNames(step.kind === 'list' ? step : { kind: 'list', at: step.at, items: [step] }, context);
    return step.kind === 'list' ? [names] : names;
  });
}

function readProvider(tree: Tree, context: ReadContext): TypeMapping['groupProvider'] {
  const value =
    tree.kind === 'text' && /^(?:true|false)$/.test(tree.value)
      ? tree.value === 'true'
      : 'value' in tree
        ? tree.value
        : tree;
  if (value === true) return { method: 'getGroupSequence', ...(context.symfony && { ordered: true }) };
  if (typeof value === 'string' && value !== '') return lastSegment(value);
  if (typeof value === 'function') return value as TypeMapping['groupProvider'];
  if (value !== false)
    reportUnexpected(tree, 'true or the name of a provider', 'group_sequence_provider: true', context);
  return undefined;
}

function replaceDefault(type: TypeDraft, chooser: TypeMapping, tree: Tree, { report }: ReadContext): void {
  if (type.groupSequence ?? type.groupProvider)
    report(tree.at, { cause: 'The type has a group sequence or a provider already.', mend: 'Keep one of them.' });
  Object.assign(type, chooser);
}

function byLocation({ source: one }: Problem, { source: other }: Problem): number {
  return (one?.line ?? 0) - (other?.line ?? 0) || (one?.column ?? 0) - (other?.column ?? 0);
}

/** Merges any number of documents into one mapping, and gathers all their faults. */
export class MappingBuilder {
  private readonly types = new Map<string, TypeDraft>();
  private readonly problems: Problem[] = [];
  private readonly shared: Omit<ReadContext, 'report'>;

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

  add(read: (report: ReportFault) => Tree): void {
    const start = this.problems.length;
    const context = this.at('file', this.shared);
    this.attempt(() => this.readDocument(read(context.report), context));
    // An alias repeats the faults of its anchor.
    const distinct = new Map(
      this.problems
        .splice(start)
        .map((one) => [JSON.stringify([one.source, one.cause, one.source?.line ?? one.coordinate]), one]),
    );
    for (const problem of [...distinct.values()].sort(byLocation)) this.problems.push(problem);
  }

  finish(): Mapping {
    throwIfAny(this.problems);
    return Object.fromEntries(this.types);
  }

  private at(coordinate: string, context: Omit<ReadContext, 'report'>): ReadContext {
    return { ...context, report: (source, fault) => this.problems.push({ coordinate, source, ...fault }) };
  }

  private readDocument(document: Tree, context: ReadContext): void {
    const entries = new Map(entriesOf(document, 'rules by type name', 'User: { properties: ... }', context));
    const namespaces = entries.get('namespaces');
    entries.delete('namespaces');
    const declared = namespaces ? entriesOf(namespaces, 'namespaces by prefix', '{ app: App\\Rules\\ }', context) : [];
    for (const [, tree] of declared)
      if (textOf(tree) === undefined) reportUnexpected(tree, 'a namespace', 'App\\Rules\\', context);
    const prefixes = declared.map(([prefix]) => prefix);
    for (const [name, tree] of entries) this.readType(name, tree, this.at(lastSegment(name), { ...context, prefixes }));
  }

  private readType(written: string, body: Tree, context: ReadContext): void {
    const name = context.classNames.declare(written, body.at, context.report);
    if (name === '') context.report(body.at, { cause: `"${written}" names no type.`, mend: 'End it in a name.' });
    const type = this.types.get(name) ?? { source: body.at };
    this.types.set(name, type);
    if (written.includes('\\', 1)) type.className = written.replace(/^\\/, '');
    for (const [key, tree] of entriesOf(body, "the type's rules", '{ properties: ... }', context)) {
      if (key === 'properties' || key === 'getters') {
        if (!isEmpty(tree)) type[key] = this.readMembers(name, type[key], tree, context);
      } else if (key === 'constraints') {
        if (!isEmpty(tree)) type.constraints = [...(type.constraints ?? []), ...readRules(tree, context)];
      } else if (key === 'extends') {
        if (!isEmpty(tree)) type.extends = [...new Set([type.extends ?? [], readNames(tree, context)].flat())];
      } else if (key === 'group_sequence') {
        replaceDefault(type, { groupSequence: readSequence(tree, context) }, tree, context);
      } else if (key === 'group_sequence_provider') {
        const groupProvider = readProvider(tree, context);
        if (groupProvider) replaceDefault(type, { groupProvider }, tree, context);
      } else context.report(tree.at, { cause: `A type has no key "${key}".`, mend: suggestName(key, TYPE_KEYS) });
    }
  }

  private readMembers(
    typeName: string,
    known: TypeMapping['properties'],
    table: Tree,
    context: ReadContext,
  ): Record<string, readonly Rule[]> {
    const members = entriesOf(table, 'rules by field name', '{ name: [NotBlank] }', context).map(([name, tree]) => {
      const rules = readRules(tree, this.at(coordinateOf(typeName, name), { ...context, onObject: false }));
      return [name, [...(ownEntry(known, name) ?? []), ...rules]] as const;
    });
    return { ...known, ...Object.fromEntries(members) };
  }
}
