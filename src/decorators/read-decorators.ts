import type { Problem } from '../core/problem';
import type { Attached } from '../graphql/schema/attached';
import { decoratorsInLineage, type AppliedDecorator } from './applied';
import { declareArguments, type ResolvedField } from './argument-declarations';
import {
  createNamer,
  declareLineage,
  lendersOf,
  objectDecoratorsOf,
  type DeclarationCache,
} from './class-declarations';
import { lineageOf, type Class } from './classes';
import { Instantiator } from './instantiate';
import type { ClassMetadata } from './metadata';
import { noEffectFault, problemAt } from './misplaced';
import type { SourceRequest } from './rule-source';

/** The classes and methods behind one schema. */
export interface SchemaClasses extends Partial<
  Pick<SourceRequest, 'makesInstances' | 'validatorOptions' | 'isObserved'>
> {
  readonly metadata: ClassMetadata;
  readonly inputs: ReadonlySet<Class>;
  /** By coordinate: `Mutation.register`. */
  readonly fields: ReadonlyMap<string, ResolvedField>;
  /** The resolver classes, and every type that they lead to. */
  readonly classes: readonly Class[];
  /** The problems that the integration has found itself. */
  readonly problems?: readonly Problem[];
}

export interface DecoratorReading {
  /** By the input type's name, or by the field's coordinate. */
  readonly decorated: ReadonlyMap<string, Pick<Attached, 'declaration' | 'parents'>>;
  /** The decorators that take effect in this schema. */
  readonly used: ReadonlySet<AppliedDecorator>;
  readonly problems: readonly Problem[];
}

const cache: DeclarationCache = new WeakMap();
const instances = new WeakMap<object, object>();

/** The rules that decorators declare for one schema, and the decorators that can have no effect. */
export function readDecorators(schemaClasses: SchemaClasses): DecoratorReading {
  const { metadata, inputs, fields, classes } = schemaClasses;
  const typeName = (target: Class): string => metadata.typeNameOf(target);
  const nameOf = createNamer(new Map([...inputs].map((target) => [target, typeName(target)])), typeName);
  const instantiator = new Instantiator(metadata, instances);
  const decorated = new Map<string, Pick<Attached, 'declaration' | 'parents'>>();
  const used = new Set<AppliedDecorator>();
  const problems = [...(schemaClasses.problems ?? [])];

  const declare = (target: Class): ReturnType<typeof declareLineage> => {
    // A class that `@RulesOf` names is declared here, unless it is in the schema and so has its own declaration.
    const needed = new Set([target]);
    for (const one of needed) for (const lender of lendersOf(one)) if (!inputs.has(lender)) needed.add(lender);
    for (const one of [...needed].flatMap(lineageOf))
      for (const applied of objectDecoratorsOf(one, metadata)) used.add(applied);
    const options = { metadata, instantiator, cache, nameOf };
    return Object.fromEntries([...needed].flatMap((one) => Object.entries(declareLineage(one, options))));
  };
  for (const target of inputs) {
    const { [nameOf(target)]: declaration, ...parents } = declare(target);
    decorated.set(nameOf(target), { declaration, parents });
  }
  for (const [coordinate, field] of fields) {
    const members = metadata.argumentsOf(field.parameters);
    if (members.length === 0) continue;
    const own = declareArguments(field, metadata, (applied, fault) => problems.push(problemAt(applied, fault)));
    for (const applied of own.decorators) used.add(applied);
    const argsClasses = field.parameters.flatMap(({ getArgsClass }) => getArgsClass?.() ?? []);
    decorated.set(coordinate, {
      parents: Object.fromEntries(argsClasses.flatMap((target) => Object.entries(declare(target)))),
      declaration: {
        ...own.declaration,
        extends: argsClasses.map(nameOf),
        instantiate: instantiator.ofArguments(argsClasses, metadata.inputClassesOf(members)),
      },
    });
  }
  for (const applied of new Set(classes.flatMap(decoratorsInLineage))) {
    const fault = noEffectFault(applied, metadata, used.has(applied));
    if (fault) problems.push(problemAt(applied, fault));
  }
  return { decorated, used, problems };
}
