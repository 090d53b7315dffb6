import type { BoundRule, RuleLocation } from '../../core/definition';
import { staticSteps } from '../../core/groups';
import type { TypeDeclaration } from '../../core/mapping';
import { UNKNOWN_MEANING } from '../../core/meaning';
import { coordinateOf, getterNames, type FieldModel, type Model, type TypeModel } from '../../core/model';
import type { Fault, Problem, SourceLocation } from '../../core/problem';
import { everyRule, transformsIn } from '../../core/rule';
import { suggestName } from '../../core/suggest';
import { listOf } from '../../core/value-type';
import { knownGroups, selectionsIn } from '../plan/survey';
import { findRivalTypes } from '../plan/transforms';
import { findReferenceCycle } from './cycles';
import { conflictFault, ownGroupFaults, readSteps, selectionFaults } from './groups';
import { missingMethod, type VerifyContext } from './names';
import { ruleFaults, strayFault, withMeaning } from './rules';
import { rulesOfFaults } from './rules-of';
import { storedFaults } from './stored';

export interface VerifyOptions {
  /** A schema lists every type, field and group, so that any other name is a fault. */
  readonly inSchema: boolean;
  /** False to accept any name of a lookup, provider, callback or registry. Default: true. */
  readonly knowsFunctions?: boolean;
}

const MAPPING_KEYS: readonly (keyof TypeDeclaration)[] = [
  'extends',
  'rulesOf',
  'stored',
  'properties',
  'getters',
  'constraints',
  'groupSequence',
  'groupProvider',
];
const KNOWN_KEYS: readonly string[] = [
  ...MAPPING_KEYS,
  'source',
  'className',
  'shapes',
  'oneOf',
  'selection',
  'selections',
  'copiedFrom',
  'adopted',
  'instantiate',
];

function problemAt(coordinate: string, source: SourceLocation | undefined, { cause, mend }: Fault): Problem {
  return { coordinate, ...(source && { source }), cause, mend };
}

function located(
  coordinate: string,
  source: SourceLocation | undefined,
  faults: Iterable<Fault | undefined>,
): Problem[] {
  const problems: Problem[] = [];
  for (const fault of faults) if (fault) problems.push(problemAt(coordinate, source, fault));
  return problems;
}

/** `borrower` is the type that was being checked, if it has the rule through `rulesOf`. */
type Found = Problem & { readonly borrower?: string };

function ruleProblems(
  rules: readonly BoundRule[],
  fieldName: string | undefined,
  context: VerifyContext,
  type?: TypeModel,
): Found[] {
  return ruleFaults(rules, context).map(({ rule, ...fault }) => {
    const outermost = rules.find((one) => everyRule([one]).includes(rule));
    const source = rule.declared.source ?? outermost?.declared.source;
    const problem = problemAt(coordinateOf(rule.owner, fieldName), source, fault);
    return type && !type.lineage.includes(rule.owner) ? { ...problem, borrower: type.name } : problem;
  });
}

function* declarationFaults(name: string, declaration: TypeDeclaration, model: Model): Generator<Fault | undefined> {
  for (const key of Object.keys(declaration)) {
    if (!KNOWN_KEYS.includes(key))
      yield { cause: `A mapping has no key "${key}".`, mend: suggestName(key, MAPPING_KEYS) };
  }
  const first = model.declarations.get(name)?.find(({ className }) => className)?.className;
  if (declaration.className && declaration.className !== first)
    yield {
      cause: `${declaration.className} and ${first} would both be the type ${name}.`,
      mend: 'Give one another name in the option `typeNames` of its mapping.',
    };
  for (const parent of listOf(declaration.extends ?? [])) {
    if (!model.declarations.has(parent))
      yield {
        cause: `It extends "${parent}", which has no mapping.`,
        mend: suggestName(parent, model.declarations.keys(), 'Add one.'),
      };
    else if (model.type(parent).lineage.includes(name))
      yield { cause: `It extends itself through "${parent}".`, mend: 'Remove one `extends`.' };
  }
  if (declaration.rulesOf !== undefined) yield* rulesOfFaults(model.type(name), declaration, model);
  // Only the reader of directives gives shapes, and it gives nothing but rules.
  if (declaration.shapes) return;
  const { constraints = [], properties = {}, getters = {} } = declaration;
  yield* [constraints, ...Object.values(properties), ...Object.values(getters)].map(strayFault);
}

function missingGetterField(name: string): Fault {
  return {
    cause: `The input has no field "${name}" for this getter to read.`,
    mend: 'Name a field. If the getter computes its result, write it as an Expression or a Callback.',
  };
}

const TRANSFORM_ON_GETTER: Fault = {
  cause: 'A getter computes its value, so a transform cannot change it.',
  mend: 'Move the transform to a field.',
};

function rivalFault(rules: readonly BoundRule[], model: Model): Fault | undefined {
  const names = findRivalTypes(rules, model)?.map(({ name }) => name);
  return (
    names && {
      cause: `It may be ${names.join(' or ')}, whose transforms differ. They run before any rule can tell which.`,
      mend: 'Move the transforms to a type that both extend, or give each type a field of its own.',
    }
  );
}

/** The faults of a field itself, apart from those of its rules. */
function fieldFaults(type: TypeModel, field: FieldModel, context: VerifyContext): Fault[] {
  const { name, shape, isGetter, rules } = field;
  const faults: Fault[] = [];
  if (field.isRecordOnly) return faults;
  if (isGetter) {
    if (context.knowsFunctions && getterNames(name).every((getter) => context.hasMethod(getter) === false))
      faults.push(type.instantiate ? missingMethod(name) : missingGetterField(name));
    if (transformsIn(rules).length > 0) faults.push(TRANSFORM_ON_GETTER);
    return faults;
  }
  const rival = context.inSchema ? undefined : rivalFault(rules, context.model);
  if (rival) faults.push(rival);
  if (type.shapes && !shape)
    faults.push({ cause: `${type.name} has no field "${name}".`, mend: suggestName(name, type.shapes.keys()) });
  return faults;
}

function typeProblems(type: TypeModel, base: VerifyContext, groups: ReadonlySet<string> | undefined): Found[] {
  const { model } = base;
  const source = model.declarations.get(type.name)?.find((one) => one.source)?.source;
  const hasMethod = (name: string): boolean | undefined =>
    type.instantiate ? name in type.instantiate({}) : base.inSchema ? false : undefined;
  const context = Object.assign(withMeaning(base, type.meaning, true), {
    hasRecord: type.stored !== undefined,
    ownerMeaning: type.meaning,
    ownerShape: type.meaning.shape,
    hasMethod,
  });
  const problems: Found[] = located(type.name, source, ownGroupFaults(type, context, groups));
  if (type.stored)
    problems.push(...located(type.name, type.stored.declared.source ?? source, storedFaults(type, context)));
  if (type.selection)
    problems.push(
      ...located(type.name, type.selection.source, selectionFaults(type.selection, context, groups)),
      ...located(type.name, source, [conflictFault(model.selectionOf(type.name))]),
    );
  problems.push(...ruleProblems(type.rules, undefined, context));

  for (const field of type.fields) {
    const { name, meaning, rules, selection } = field;
    for (const fault of fieldFaults(type, field, context))
      problems.push(problemAt(coordinateOf(type.name, name), rules[0]?.declared.source ?? source, fault));
    if (selection) {
      const faults = [
        ...selectionFaults(selection, context, groups),
        conflictFault(model.selectionOf(type.name, name)),
      ];
      const where = selection.source ?? rules[0]?.declared.source ?? source;
      problems.push(...located(coordinateOf(type.name, name), where, faults));
    }
    if (rules.length > 0) problems.push(...ruleProblems(rules, name, withMeaning(context, meaning, false, true), type));
  }

  const cycle = findReferenceCycle(type, model);
  if (!cycle) return problems;
  const where = type.fields.find(({ name }) => name === cycle[0])?.rules[0]?.declared.source;
  const cause = `The references go round in a circle: ${cycle.join(' -> ')}.`;
  const mend = 'Keep the rule on one of the fields, or use an expression.';
  return [...problems, problemAt(coordinateOf(type.name, cycle[0]), where, { cause, mend })];
}

function baseContext(model: Model, { inSchema, knowsFunctions = true }: VerifyOptions): VerifyContext {
  const { fieldShapes } = model;
  return {
    model,
    inSchema,
    knowsFunctions,
    fieldShapes,
    shape: undefined,
    ownerShape: undefined,
    meaning: UNKNOWN_MEANING,
    ownerMeaning: UNKNOWN_MEANING,
    onObject: false,
    hasRecord: false,
    isOnField: false,
    askedTogether: [],
    hasMethod: () => undefined,
  };
}

/** The schema's types, and those whose rules they inherit or borrow. */
function typesUsedBySchema(model: Model): Set<string> {
  const used = new Set(model.allTypes.filter(({ shapes }) => shapes).flatMap(({ lineage }) => lineage));
  for (const name of used)
    for (const { type } of model.lendersOf(name)) for (const one of model.type(type).lineage) used.add(one);
  return used;
}

function* modelProblems(model: Model, options: VerifyOptions): Generator<Found> {
  const types = model.allTypes;
  const askedTogether = selectionsIn(types)
    .flatMap((one) => readSteps(() => staticSteps(one)) ?? [])
    .filter((step) => step.length > 1);
  const context = { ...baseContext(model, options), askedTogether };
  const groups = options.inSchema ? knownGroups(model) : undefined;
  let used: ReadonlySet<string> | undefined;
  for (const type of types) {
    const declarations = model.declarations.get(type.name) ?? [];
    for (const one of declarations) yield* located(type.name, one.source, declarationFaults(type.name, one, model));
    // A parent that the schema lacks is checked as a part of each type that extends it.
    if (type.shapes || !options.inSchema) yield* typeProblems(type, context, groups);
    else if (!(used ??= typesUsedBySchema(model)).has(type.name)) {
      const mend = suggestName(
        type.name,
        used,
        'Name an input type, or a field with arguments as in Mutation.register.',
      );
      yield* located(type.name, declarations[0]?.source, [
        { cause: `The schema has no input type or field with arguments named "${type.name}".`, mend },
      ]);
    }
  }
}

/** Every faulty declaration in the model. A fault in an inherited or borrowed rule is reported once. */
export function verifyModel(model: Model, options: VerifyOptions): Problem[] {
  const found = new Map([...modelProblems(model, options)].map((problem) => [JSON.stringify(problem), problem]));
  return [...found.values()].flatMap(({ borrower, ...problem }) => {
    if (!borrower) return problem;
    const cause = `Where ${borrower} takes this rule: ${problem.cause}`;
    return found.has(JSON.stringify(problem)) ? [] : { ...problem, cause };
  });
}

/** The faults in rules that stand outside the mappings: on a single value, or given at run time. */
export function verifyValueRules(
  declared: unknown,
  rules: readonly BoundRule[],
  model: Model,
  location?: RuleLocation & { readonly type?: TypeModel },
): Problem[] {
  const context = {
    ...baseContext(model, { inSchema: false }),
    ...location,
    onObject: false,
    hasRecord: location?.type?.stored !== undefined,
  };
  const problems = [
    ...located('value', undefined, [strayFault(declared), location ? undefined : rivalFault(rules, model)]),
    ...ruleProblems(rules, undefined, context),
  ];
  const referring = location
    ? undefined
    : rules.find(({ refs }) => [...refs.values()].some(({ from }) => from !== 'context'));
  if (referring)
    problems.push({
      coordinate: 'value',
      cause: `${referring.definition.name} refers to a sibling, but a single value has none.`,
      mend: 'Put the rule into a mapping.',
    });
  return problems;
}
