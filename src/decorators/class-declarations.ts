import { callback } from '../constraints/custom';
import type { Rule } from '../core/definition';
import type { Declarations, LocatedSelection, TypeDeclaration } from '../core/mapping';
import { getterNames } from '../core/model';
import { borrowedClassesOf, decoratorsOf, type AppliedDecorator } from './applied';
import { descriptorOf, isMethod, lineageOf, type Class } from './classes';
import type { Instantiator } from './instantiate';
import type { ClassMetadata } from './metadata';

/** The decorators that apply to a class's instances, and not to the arguments of its resolver methods. */
export function objectDecoratorsOf(target: Class, metadata: ClassMetadata): AppliedDecorator[] {
  return decoratorsOf(target).filter(
    ({ member, index, isHiddenFromGraphQL }) =>
      !isHiddenFromGraphQL && index === undefined && (member === undefined || !metadata.resolvesField(target, member)),
  );
}

/** Whether a member stores a value from the input. Methods and getters compute theirs. */
export function isDataProperty(target: Class, member: string, metadata: ClassMetadata): boolean {
  const descriptor = descriptorOf(target, member);
  return !descriptor || (descriptor.set !== undefined && metadata.fieldsOf(target).some(({ name }) => name === member));
}

/** `isPasswordSafe()` reports at `passwordSafe`, as in a mapping, unless that name would lead to another method. */
function getterName(target: Class, member: string): string {
  const short = member.replace(/^(?:get|is|has)([A-Z])/, (_all, capital: string) => capital.toLowerCase());
  const found = getterNames(short).find((name) => name in (target.prototype as object));
  return isMethod(target, member) && found === member ? short : member;
}

function callsItsMethod({ definition, options }: Rule): boolean {
  return definition === callback.definition && (options.callback ?? options.method) === undefined;
}

export function append(table: Record<string, Rule[]>, name: string, rule: Rule): void {
  table[name] = [...(Object.hasOwn(table, name) ? (table[name] ?? []) : []), rule];
}

/** The rules of a class's own decorators, without its parents'. */
export function declareClass(target: Class, metadata: ClassMetadata): TypeDeclaration {
  const constraints: Rule[] = [];
  const properties: Record<string, Rule[]> = {};
  const getters: Record<string, Rule[]> = {};
  const selections: Record<string, LocatedSelection> = {};
  let groups: TypeDeclaration = {};
  for (const applied of objectDecoratorsOf(target, metadata)) {
    const { member, source } = applied;
    if (applied.kind === 'rulesOf') groups = { ...groups, source };
    else if (applied.kind === 'stored') groups = { ...groups, source, stored: { ...applied.stored, source } };
    else if (applied.kind === 'sequence') groups = { ...groups, source, groupSequence: applied.steps ?? [] };
    else if (applied.kind === 'provider')
      groups = { ...groups, source, groupProvider: member === undefined ? applied.provider : { method: member } };
    else if (applied.kind === 'selection') {
      if (member !== undefined) selections[metadata.schemaNameOf(target, member)] = { ...applied.selection, source };
    } else if (member === undefined) constraints.push(applied.rule);
    else if (isDataProperty(target, member, metadata))
      append(properties, metadata.schemaNameOf(target, member), applied.rule);
    else if (isMethod(target, member) && callsItsMethod(applied.rule))
      constraints.push({ ...applied.rule, options: { ...applied.rule.options, method: member } });
    else append(getters, getterName(target, member), applied.rule);
  }
  return { ...groups, constraints, properties, getters, selections };
}

/** The model drops duplicates by identity. Reusing a class's declaration keeps its rules single in merged schemas. */
export type DeclarationCache = WeakMap<Class, Map<string, TypeDeclaration>>;

export interface DeclarerOptions {
  readonly metadata: ClassMetadata;
  readonly instantiator: Instantiator;
  readonly cache: DeclarationCache;
  readonly nameOf: (target: Class) => string;
  readonly declare?: (target: Class) => TypeDeclaration;
}

/** The class and its parents, from the topmost one that has decorators. */
export function lineageFromFirstDecorated(target: Class, metadata: ClassMetadata): Class[] {
  const lineage = lineageOf(target);
  const first = lineage.findIndex((one) => objectDecoratorsOf(one, metadata).length > 0);
  return lineage.slice(first);
}

/** The classes that `@RulesOf` names, on the class or on its parents. */
export function lendersOf(target: Class): Class[] {
  return lineageOf(target).flatMap((one) => borrowedClassesOf(one).map(({ from }) => from));
}

/** The declarations of a class and of its parents, by type name. */
export function declareLineage(target: Class, options: DeclarerOptions): Declarations {
  const {
    metadata,
    instantiator,
    cache,
    nameOf,
    declare = (one: Class): TypeDeclaration => declareClass(one, metadata),
  } = options;
  const lineage = lineageFromFirstDecorated(target, metadata);
  const names = lineage.map(nameOf);
  return Object.fromEntries(
    lineage.map((one, position) => {
      const [rulesOf = [], copiedFrom = []] = [undefined, true].map((isCopy) =>
        borrowedClassesOf(one).flatMap((lender) =>
          lender.isCopy === isCopy ? { type: nameOf(lender.from), partial: lender.partial } : [],
        ),
      );
      const key = [
        ...names.slice(0, position + 1),
        ...[...rulesOf, ...copiedFrom].map(({ type }) => type),
        decoratorsOf(one).length,
      ].join(' ');
      const known = cache.get(one) ?? new Map<string, TypeDeclaration>();
      const declaration = known.get(key) ?? {
        ...declare(one),
        extends: names[position - 1] ?? [],
        ...(rulesOf.length > 0 && { rulesOf }),
        ...(copiedFrom.length > 0 && { copiedFrom }),
        instantiate: instantiator.of(one),
      };
      cache.set(one, known.set(key, declaration));
      return [nameOf(one), declaration];
    }),
  );
}

/** Gives each class a unique name: the preferred one, with a number if that is taken. */
export function createNamer(
  fixed: ReadonlyMap<Class, string>,
  preferred: (target: Class) => string,
  reserved: Iterable<string> = [],
): (target: Class) => string {
  const names = new Map(fixed);
  const taken = new Set([...reserved, ...fixed.values()]);
  return (target) => {
    let name = names.get(target);
    if (name !== undefined) return name;
    const wanted = preferred(target) || 'Anonymous';
    name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}#${number}`;
    taken.add(name);
    names.set(target, name);
    return name;
  };
}
