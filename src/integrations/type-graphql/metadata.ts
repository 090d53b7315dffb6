import type { getMetadataStorage } from 'type-graphql';
import { descendsFrom, isMethod, lineageOf, type Class } from './classes';

export type Storage = ReturnType<typeof getMetadataStorage>;
export type FieldMetadata = Storage['fields'][number];
export type Parameter = Storage['params'][number];
type Argument = Extract<Parameter, { kind: 'arg' }>;
type Member = Pick<FieldMetadata, 'name' | 'getType'>;
type OutputType = Storage['objectTypes'][number] | Storage['interfaceTypes'][number];

function byTarget<T extends { target: unknown }>(entries: readonly T[]): Map<unknown, T[]> {
  const index = new Map<unknown, T[]>();
  for (const entry of entries) index.set(entry.target, [...(index.get(entry.target) ?? []), entry]);
  return index;
}

/** What `@Arg` says of a parameter, or a custom parameter decorator in its place. */
export function argumentOf(parameter: Parameter | undefined): Argument | undefined {
  if (parameter?.kind === 'custom') return parameter.options.arg;
  return parameter?.kind === 'arg' ? parameter : undefined;
}

export function argsClassOf(parameter: Parameter | undefined): Class | undefined {
  return parameter?.kind === 'args' ? (parameter.getType() as Class) : undefined;
}

/** What type-graphql's decorators have recorded, by class. */
export class Metadata {
  /** The GraphQL names of the `@InputType` classes. */
  readonly inputNames: ReadonlyMap<Class, string>;
  readonly argsClasses: ReadonlySet<Class>;
  readonly outputTypes: ReadonlyMap<Class, OutputType>;
  private readonly fields: Map<unknown, FieldMetadata[]>;
  private readonly parameters: Map<unknown, Parameter[]>;
  private readonly resolvers: Map<unknown, { methodName: string }[]>;

  constructor(readonly storage: Storage) {
    const { queries, mutations, subscriptions, fieldResolvers, objectTypes, interfaceTypes } = storage;
    this.inputNames = new Map(storage.inputTypes.map(({ target, name }) => [target as Class, name]));
    this.argsClasses = new Set(storage.argumentTypes.map(({ target }) => target as Class));
    this.outputTypes = new Map([...interfaceTypes, ...objectTypes].map((type) => [type.target as Class, type]));
    this.fields = byTarget(storage.fields);
    this.parameters = byTarget(storage.params);
    this.resolvers = byTarget([...queries, ...mutations, ...subscriptions, ...fieldResolvers]);
  }

  /** The `@Field`s of a class and of its parents, parents first. */
  fieldsOf(target: Class): FieldMetadata[] {
    return lineageOf(target).flatMap((one) => this.fields.get(one) ?? []);
  }

  /** An input type inherits fields only through an unbroken line of input types. */
  inputFieldsOf(target: Class): FieldMetadata[] {
    if (!this.inputNames.has(target)) return [];
    return [...this.inputFieldsOf(Object.getPrototypeOf(target) as Class), ...(this.fields.get(target) ?? [])];
  }

  argsFieldsOf(target: Class): FieldMetadata[] {
    return this.fieldsOf(target).filter((field) => this.argsClasses.has(field.target as Class));
  }

  /** The input classes that fields or arguments hold, by their names. */
  inputClassesOf(members: readonly Member[]): Map<string, Class> {
    const types = members.map(({ name, getType }) => [name, getType() as Class] as const);
    return new Map([...new Map(types)].filter(([, type]) => this.inputNames.has(type)));
  }

  /** The arguments that parameters stand for, in source order. */
  argumentsOf(parameters: readonly Parameter[]): Member[] {
    return parameters
      .toSorted((one, other) => one.index - other.index)
      .flatMap((parameter): Member | Member[] => {
        const argsClass = argsClassOf(parameter);
        if (!argsClass) return argumentOf(parameter) ?? [];
        return this.argsFieldsOf(argsClass).map(({ schemaName, getType }) => ({ name: schemaName, getType }));
      });
  }

  parametersOf(target: Class, method: string): Parameter[] {
    return this.parameters.get(target)?.filter(({ methodName }) => methodName === method) ?? [];
  }

  /** Whether a method resolves a field, as declared on its class or on one above or below it. */
  resolvesField(target: Class, method: string): boolean {
    return (
      isMethod(target, method) &&
      [...this.resolvers].some(
        ([owner, resolvers]) =>
          resolvers.some(({ methodName }) => methodName === method) &&
          (descendsFrom(owner as Class, target) || descendsFrom(target, owner as Class)),
      )
    );
  }
}
