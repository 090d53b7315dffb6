import { callback } from '../../constraints/custom';
import type { Declarations, LocatedSelection, TypeDeclaration } from '../../core/mapping';
import type { Rule } from '../../core/rule';
import { getterNames } from '../../engine/plan/fields';
import { descriptorOf, isMethod, lineageOf, type Class } from './classes';
import type { Instantiator } from './instantiate';
import { marksOf, type Mark } from './marks';
import type { Metadata } from './metadata';

/** The marks that speak of a class's objects, and not of the arguments of its methods. */
export function objectMarksOf(target: Class, metadata: Metadata): Mark[] {
  return marksOf(target).filter(
    ({ member, index, isOutOfReach }) =>
      !isOutOfReach && index === undefined && (member === undefined || !metadata.resolvesField(target, member)),
  );
}

/** Whether a member holds input, or works a value out. */
export function holdsInput(target: Class, member: string, metadata: Metadata): boolean {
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

/** What a class's own decorators say. */
export function declareClass(target: Class, metadata: Metadata): TypeDeclaration {
  const constraints: Rule[] = [];
  const properties: Record<string, Rule[]> = {};
  const getters: Record<string, Rule[]> = {};
  const selections: Record<string, LocatedSelection> = {};
  let groups: TypeDeclaration = {};
  for (const mark of objectMarksOf(target, metadata)) {
    const { member, source } = mark;
    if (mark.kind === 'sequence') groups = { ...groups, source, groupSequence: mark.steps ?? [] };
    else if (mark.kind === 'provider')
      groups = { ...groups, source, groupProvider: member === undefined ? mark.provider : { method: member } };
    else if (mark.kind === 'selection') {
      if (member !== undefined) selections[member] = { ...mark.selection, source };
    } else if (member === undefined) constraints.push(mark.rule);
    else if (holdsInput(target, member, metadata)) append(properties, member, mark.rule);
    else if (isMethod(target, member) && callsItsMethod(mark.rule))
      constraints.push({ ...mark.rule, options: { ...mark.rule.options, method: member } });
    else append(getters, getterName(target, member), mark.rule);
  }
  return { ...groups, constraints, properties, getters, selections };
}

/** The model counts a declaration once, so a class gives the same one to all the schemas that may be merged. */
export type DeclarationCache = WeakMap<Class, Map<string, TypeDeclaration>>;

export interface DeclarerOptions {
  readonly metadata: Metadata;
  readonly instantiator: Instantiator;
  readonly cache: DeclarationCache;
  readonly nameOf: (target: Class) => string;
  readonly declare?: (target: Class) => TypeDeclaration;
}

/** The class, after those of its parents that have decorators to hand down. */
export function contributorsTo(target: Class, metadata: Metadata): Class[] {
  const lineage = lineageOf(target);
  const first = lineage.findIndex((one) => objectMarksOf(one, metadata).length > 0);
  return lineage.slice(first);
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
  const contributors = contributorsTo(target, metadata);
  const names = contributors.map(nameOf);
  return Object.fromEntries(
    contributors.map((one, position) => {
      const key = [...names.slice(0, position + 1), marksOf(one).length].join(' ');
      const known = cache.get(one) ?? new Map<string, TypeDeclaration>();
      const declaration = known.get(key) ?? {
        ...declare(one),
        extends: names[position - 1] ?? [],
        instantiate: instantiator.of(one),
      };
      cache.set(one, known.set(key, declaration));
      return [nameOf(one), declaration];
    }),
  );
}

/** Gives each class a name of its own: the one that it would like, with a number if that is taken. */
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
