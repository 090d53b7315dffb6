// Finds the paths of an enclosing object that the rules of its nested inputs read through `parent` or `args`.
import { isArgumentsType } from '../../core/hierarchy';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import type { Path } from '../../core/path';
import { pathBelowOrigin, type Reference } from '../../core/reference';
import { everyRule } from '../../core/rule';
import { readsOf } from './rule-reads';

/** The type of the objects in a field, through any lists. */
export function typeInside({ meaning }: FieldModel, model: Model): TypeModel | undefined {
  const { typeName } = meaning.innermost;
  return typeName === undefined ? undefined : model.type(typeName);
}

/** The types of the objects in a field, at any depth. */
export function typesBelow(field: FieldModel, model: Model): TypeModel[] {
  const reached = new Set([typeInside(field, model)]);
  for (const type of reached) for (const inner of type?.fields ?? []) reached.add(typeInside(inner, model));
  return [...reached].filter((type) => type !== undefined);
}

/** The paths from `owner` that the rules of the objects in one of its fields read. */
export function pathsReadFromBelow(owner: TypeModel, field: FieldModel, model: Model): Path[] {
  const readBy = (type: TypeModel | undefined, origin: string): Path[] =>
    (type?.allRules ?? [])
      .flatMap((rule) => readsOf(rule, type?.name ?? '', false))
      .flatMap(({ from, path }) => (from === origin ? [path] : []));
  const throughArgs = isArgumentsType(owner.name) ? typesBelow(field, model) : [];
  return [...readBy(typeInside(field, model), 'parent'), ...throughArgs.flatMap((type) => readBy(type, 'args'))];
}

function leadsOut(reference: Reference | undefined): reference is Reference {
  return reference?.from === 'parent' || reference?.from === 'args';
}

/** The types that a path from `args` leads through, each with the rest of the path. */
export function stopsOf(path: Path, reader: TypeModel, model: Model): { type: TypeModel; rest: Path }[] {
  const roots = model.allTypes.filter(
    (type) =>
      (isArgumentsType(type.name) || !type.shapes) &&
      (type === reader || type.fields.some((field) => typesBelow(field, model).includes(reader))),
  );
  const stops = roots.map((type) => ({ type, rest: path }));
  for (const { type, rest } of stops) {
    const field = type.fields.find(({ name }) => name === rest[0]);
    const inner = field && typeInside(field, model);
    const next = rest.findIndex((key, index) => index > 0 && typeof key === 'string');
    if (inner && next > 0) stops.push({ type: inner, rest: rest.slice(next) });
  }
  return stops;
}

/** The awaited paths by field, or by type for the rules on the whole object. */
type Awaited = Map<FieldModel | TypeModel, Path[]>;

function findAwaited(model: Model): Awaited {
  const awaited: Awaited = new Map();
  const add = (waiting: FieldModel | TypeModel, path: Path): void =>
    void awaited.set(waiting, [...(awaited.get(waiting) ?? []), path]);

  function note(reference: Reference, reader: TypeModel, part: FieldModel | TypeModel | undefined): void {
    const path = pathBelowOrigin(reference);
    const isParent = reference.from === 'parent';
    const stops = isParent ? model.allTypes.map((type) => ({ type, rest: path })) : stopsOf(path, reader, model);
    for (const { type, rest } of stops) {
      if (!isParent && type === reader && part && part.name !== rest[0]) add(part, rest);
      for (const field of type.fields) {
        const holdsReader = isParent ? typeInside(field, model) === reader : typesBelow(field, model).includes(reader);
        if (holdsReader && field.name !== rest[0]) add(field, rest);
      }
    }
  }

  for (const type of model.allTypes) {
    if (leadsOut(type.stored?.key)) note(type.stored.key, type, undefined);
    if (type.allRules.every(({ refs }) => refs.size === 0)) continue;
    for (const part of [type, ...type.fields])
      for (const { refs } of everyRule(part.rules))
        for (const reference of refs.values()) if (leadsOut(reference)) note(reference, type, part);
  }
  return awaited;
}

const awaitedByModel = /* @__PURE__ */ new WeakMap<Model, Awaited>();

function awaitedIn(model: Model): Awaited {
  let awaited = awaitedByModel.get(model);
  if (!awaited) awaitedByModel.set(model, (awaited = findAwaited(model)));
  return awaited;
}

export function hasOuterReferences(model: Model): boolean {
  return awaitedIn(model).size > 0;
}

/** The siblings that must be validated first, because a key or a reference reaches them through `parent` or `args`. */
export function awaitedFromOutside(part: FieldModel | TypeModel, model: Model): readonly Path[] {
  return awaitedIn(model).get(part) ?? [];
}
