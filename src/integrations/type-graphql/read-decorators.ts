import type { Problem } from '../../core/problem';
import type { Attached } from '../../graphql/schema/attached';
import { declareArguments } from './argument-declarations';
import { createNamer, declareLineage, objectMarksOf, type DeclarationCache } from './class-declarations';
import { lineageOf, type Class } from './classes';
import { Instantiator } from './instantiate';
import { marksInLineage, type Mark } from './marks';
import { argsClassOf, Metadata, type Storage } from './metadata';
import { placementFault, problemAt } from './misplaced';
import { Outline, type Roots } from './outline';

/** What the decorators say of one input type, or of one field. */
export interface Decorated extends Pick<Attached, 'declaration' | 'parents'> {
  readonly roles?: unknown[];
  /** In source order. */
  readonly argumentNames?: readonly string[];
}

export interface DecoratorReading {
  /** By the input type's name, or by the field's coordinate. */
  readonly decorated: ReadonlyMap<string, Decorated>;
  /** The marks that take effect in this schema. */
  readonly used: ReadonlySet<Mark>;
  readonly problems: readonly Problem[];
}

const cache: DeclarationCache = new WeakMap();
const instances = new WeakMap<object, object>();

/** Joins our decorators to type-graphql's, for the schema that it is about to build from `storage`. */
export function readDecorators(storage: Storage, roots: Roots): DecoratorReading {
  const metadata = new Metadata(storage);
  const outline = new Outline(metadata, roots);
  const typeName = (target: Class): string => metadata.inputNames.get(target) ?? target.name;
  const nameOf = createNamer(new Map([...outline.inputs].map((target) => [target, typeName(target)])), typeName);
  const instantiator = new Instantiator(metadata, instances);
  const decorated = new Map<string, Decorated>();
  const used = new Set<Mark>();
  const problems: Problem[] = [];

  const declare = (target: Class): ReturnType<typeof declareLineage> => {
    for (const one of lineageOf(target)) for (const mark of objectMarksOf(one, metadata)) used.add(mark);
    return declareLineage(target, { metadata, instantiator, cache, nameOf });
  };
  for (const target of outline.inputs) {
    const { [nameOf(target)]: declaration, ...parents } = declare(target);
    decorated.set(nameOf(target), { declaration, parents });
  }
  for (const [coordinate, field] of outline.fields) {
    const { parameters, roles } = field;
    const members = metadata.argumentsOf(parameters);
    if (members.length === 0) {
      if (roles) decorated.set(coordinate, { roles });
      continue;
    }
    const own = declareArguments(field, metadata, (mark, fault) => problems.push(problemAt(mark, fault)));
    for (const mark of own.marks) used.add(mark);
    const argsClasses = parameters.flatMap((parameter) => argsClassOf(parameter) ?? []);
    decorated.set(coordinate, {
      roles,
      argumentNames: members.map(({ name }) => name),
      parents: Object.fromEntries(argsClasses.flatMap((target) => Object.entries(declare(target)))),
      declaration: {
        ...own.declaration,
        extends: argsClasses.map(nameOf),
        instantiate: instantiator.ofArguments(argsClasses, metadata.inputClassesOf(members)),
      },
    });
  }
  for (const mark of new Set(outline.classes.flatMap(marksInLineage))) {
    const fault = placementFault(mark, metadata, used.has(mark));
    if (fault) problems.push(problemAt(mark, fault));
  }
  return { decorated, used, problems };
}
