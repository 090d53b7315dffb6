import type { Mapping } from '../core/mapping';
import { coordinateOf } from '../core/model';
import { DeclarationError, throwIfAny, type Problem } from '../core/problem';
import { ClassNames, hasNamespace, namesByClass, withoutLeadingBackslash } from './class-names';
import { ConstraintNames } from './constraint-names';
import { entriesOf, reportUnexpected, type ReadContext } from './read-context';
import type { MappingOptions } from './options';
import { readType, type TypeDraft } from './read-type';
import { textOf, type ReportFault, type Tree } from './tree';

/** Parses one file. It throws a `DeclarationError` if it cannot go on. */
export type ParseDocument = (report: ReportFault) => Tree;

type LoadContext = Pick<ReadContext, 'symfony' | 'classNames' | 'constraintNames'>;

/** Returns the problems of a `DeclarationError` instead of throwing, so that one broken file hides no other. */
export function problemsThrownBy(work: () => void): readonly Problem[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof DeclarationError) return error.problems;
    throw error;
  }
}

function byLocation({ source: one }: Problem, { source: other }: Problem): number {
  return (one?.line ?? 0) - (other?.line ?? 0) || (one?.column ?? 0) - (other?.column ?? 0);
}

/** Each use of a YAML alias reports the faults of its anchor again, at the same location. */
function withoutRepeats(problems: readonly Problem[]): Problem[] {
  const keyOf = ({ source, cause, coordinate }: Problem): string =>
    JSON.stringify([source, cause, source?.line ?? coordinate]);
  return [...new Map(problems.map((problem) => [keyOf(problem), problem])).values()];
}

function readNamespaces(table: Tree | undefined, context: ReadContext): Map<string, string> {
  const entries = table ? entriesOf(table, 'namespaces by prefix', '{ app: App\\Rules\\ }', context) : [];
  for (const [, tree] of entries)
    if (textOf(tree) === undefined) reportUnexpected(tree, 'a namespace', 'App\\Rules\\', context);
  return new Map(entries.map(([prefix, tree]) => [prefix, textOf(tree) ?? '']));
}

/** Adds one file's rules to `types`, and returns its problems in the order of their lines. */
function addDocument(types: Map<string, TypeDraft>, parse: ParseDocument, load: LoadContext): Problem[] {
  const { classNames } = load;
  const problems: Problem[] = [];
  const reporterFor =
    (coordinate: string): ReportFault =>
    (source, fault) =>
      problems.push({ coordinate, source, ...fault });

  function addClass(className: string, body: Tree, file: ReadContext): void {
    const report = reporterFor(classNames.nameOf(className));
    const name = classNames.declare(className, body.at, report);
    if (name === '') report(body.at, { cause: `"${className}" names no type.`, mend: 'End it in a name.' });
    const type = types.get(name) ?? { source: body.at };
    types.set(name, type);
    // Start-up compares `className` across mappings to find accidental collisions. A listed name is no accident.
    if (hasNamespace(className) && !classNames.isListed(className)) type.className = withoutLeadingBackslash(className);
    readType(type, body, { ...file, className, report }, (field) => reporterFor(coordinateOf(name, field)));
  }

  const thrown = problemsThrownBy(() => {
    const report = reporterFor('file');
    const root: ReadContext = {
      ...load,
      namespaces: new Map(),
      className: '',
      memberNames: [],
      onObject: true,
      report,
    };
    const entries = new Map(entriesOf(parse(report), 'rules by type name', 'User: { properties: ... }', root));
    const file = { ...root, namespaces: readNamespaces(entries.get('namespaces'), root) };
    entries.delete('namespaces');
    for (const [className, body] of entries) if (!classNames.isLeftOut(className)) addClass(className, body, file);
  });
  return withoutRepeats([...problems, ...thrown]).sort(byLocation);
}

/**
 * Merges documents into one mapping. Throws one `DeclarationError` with `earlierProblems` and the documents' problems.
 */
export function buildMapping(
  documents: readonly ParseDocument[],
  options: MappingOptions,
  earlierProblems: readonly Problem[] = [],
): Mapping {
  const symfony = options.dialect === 'symfony';
  const typeNames = namesByClass(options.typeNames);
  const renamed = namesByClass(options.constraintNames);
  const constraintNames = new ConstraintNames(options.constraints, renamed, symfony);

  function readAll(): { mapping: Mapping; problems: Problem[] } {
    const types = new Map<string, TypeDraft>();
    const load = { symfony, constraintNames, classNames: new ClassNames(typeNames) };
    const problems = documents.flatMap((parse) => addDocument(types, parse, load));
    return { mapping: Object.fromEntries(types), problems };
  }

  const firstPass = readAll();
  // A plain `Email` that came before `App\Rules\Email` was taken for that class, so the files are read again.
  const { mapping, problems } = constraintNames.hasOwnClassWithStandardName ? readAll() : firstPass;
  throwIfAny([...earlierProblems, ...problems]);
  return mapping;
}
