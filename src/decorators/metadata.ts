import type { Selection } from '../core/groups';
import type { Fault } from '../core/problem';
import { descendsFrom, isMethod, lineageOf, type Class } from './classes';
import type { Intake } from './rule-source';

/** An argument, or a property that is a field. */
export interface Member {
  readonly name: string;
  /** The class or scalar inside any lists. */
  readonly getType: () => unknown;
}

export interface FieldMetadata extends Member {
  readonly target: Class;
  /** The key of its value in the input. */
  readonly schemaName: string;
  /** Why the framework leaves this property of an `@ArgsType` class empty. */
  readonly neverFilled?: Fault;
}

export interface Method {
  readonly target: Class;
  readonly methodName: string;
}

/** A decorated parameter of a resolver method. It may take one argument, an `@ArgsType` class, or neither. */
export interface Parameter extends Method {
  readonly index: number;
  readonly argument?: Member;
  readonly getArgsClass?: () => Class;
  /** The parameter's `validate` option in the framework's own decorator. */
  readonly validate?: unknown;
  /** The selection that `validate` translates to. */
  readonly selection?: Selection;
  readonly intake?: Intake;
}

/** What a framework's own decorators have recorded. */
export interface FrameworkRecords {
  readonly inputTypes: readonly { readonly target: Class; readonly name: string }[];
  readonly argsClasses: readonly Class[];
  readonly fields: readonly FieldMetadata[];
  readonly parameters: readonly Parameter[];
  readonly resolvers: readonly Method[];
  /** The names of the framework's decorators, for error messages. */
  readonly words: { readonly argument: string; readonly fieldResolver: string };
}

function byTarget<T extends { target: unknown }>(entries: readonly T[]): Map<unknown, T[]> {
  const index = new Map<unknown, T[]>();
  for (const entry of entries) {
    if (!index.has(entry.target)) index.set(entry.target, []);
    index.get(entry.target)?.push(entry);
  }
  return index;
}

/** Answers questions about classes from a framework's records. */
export class ClassMetadata {
  /** The GraphQL names of the `@InputType` classes. */
  readonly inputNames: ReadonlyMap<Class, string>;
  readonly argsClasses: ReadonlySet<Class>;
  readonly words: FrameworkRecords['words'];
  private readonly fields: Map<unknown, FieldMetadata[]>;
  private readonly parameters: Map<unknown, Parameter[]>;
  private readonly resolvers: Map<unknown, Method[]>;

  constructor(records: FrameworkRecords) {
    this.inputNames = new Map(records.inputTypes.map(({ target, name }) => [target, name]));
    this.argsClasses = new Set(records.argsClasses);
    this.words = records.words;
    this.fields = byTarget(records.fields);
    this.parameters = byTarget(records.parameters);
    this.resolvers = byTarget(records.resolvers);
  }

  typeNameOf(target: Class): string {
    return this.inputNames.get(target) ?? target.name;
  }

  /** The `@Field`s of a class and of its parents, parents first. */
  fieldsOf(target: Class): FieldMetadata[] {
    return lineageOf(target).flatMap((one) => this.fields.get(one) ?? []);
  }

  schemaNameOf(target: Class, property: string): string {
    return this.fieldsOf(target).findLast(({ name }) => name === property)?.schemaName ?? property;
  }

  /** An input type inherits fields only through an unbroken line of input types. */
  inputFieldsOf(target: Class): FieldMetadata[] {
    if (!this.inputNames.has(target)) return [];
    return [...this.inputFieldsOf(Object.getPrototypeOf(target) as Class), ...(this.fields.get(target) ?? [])];
  }

  argsFieldsOf(target: Class): FieldMetadata[] {
    return this.fieldsOf(target).filter((field) => this.argsClasses.has(field.target));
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
        const argsClass = parameter.getArgsClass?.();
        if (!argsClass) return parameter.argument ?? [];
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
