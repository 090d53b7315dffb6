import { getNamedType, isInputObjectType, type GraphQLInputObjectType, type GraphQLSchema } from 'graphql';
import type { Problem } from '../../core/problem';
import { descendsFrom, type Class } from '../../decorators/classes';
import type { FieldMetadata, FrameworkRecords, Parameter } from '../../decorators/metadata';
import { inputsOf, type Member } from '../../graphql/schema/inputs';

/** By coordinate, a handler's parameters as each class in its lineage declares them. */
type Parameters = ReadonlyMap<string, Parameter[][]>;

interface SchemaFirstTypes extends Pick<FrameworkRecords, 'inputTypes' | 'argsClasses' | 'fields'> {
  readonly parameters: Parameters;
  readonly problems: readonly Problem[];
}

/** TypeScript reflects an interface as `Object`, and a list as `Array`. */
function asClass(reflected: unknown): Class | undefined {
  return typeof reflected === 'function' && reflected !== Object && reflected !== Array
    ? (reflected as Class)
    : undefined;
}

/** The class that class-transformer's `@Type` names, or else the one that TypeScript reflects. */
function classOfProperty(target: Class, name: string): Class | undefined {
  let storage:
    { findTypeMetadata(target: Class, name: string): { typeFunction?: () => unknown } | undefined } | undefined;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is optional, and has no other way to ask.
    storage = (require('class-transformer/cjs/storage') as { defaultMetadataStorage: typeof storage })
      .defaultMetadataStorage;
  } catch {
    // Then no class has `@Type`.
  }
  const named = storage?.findTypeMetadata(target, name)?.typeFunction?.();
  return asClass(named ?? Reflect.getMetadata('design:type', target.prototype as object, name));
}

/** A class of the same name, so that one class can stand for several types. */
function subclassOf(target: Class): Class {
  return Object.defineProperty(class extends (target as new () => object) {}, 'name', { value: target.name });
}

/** In a schema-first application, a class stands for the input type of the arguments that handlers receive as it. */
export function schemaFirstTypes(schema: GraphQLSchema, declared: Parameters): SchemaFirstTypes {
  const classes = new Map<GraphQLInputObjectType, Class>();
  const problems: Problem[] = [];
  const bindMembers = (target: Class, members: readonly Member[]): void => {
    for (const member of members) bind(member, classOfProperty(target, member.name));
  };
  const bind = (member: Member, target: Class | undefined): void => {
    const type = getNamedType(member.type);
    if (!target || !isInputObjectType(type)) return;
    const earlier = classes.get(type);
    if (earlier && descendsFrom(earlier, target)) return;
    if (!earlier || descendsFrom(target, earlier)) {
      classes.set(type, target);
      bindMembers(target, Object.values(type.getFields()));
      return;
    }
    problems.push({
      coordinate: type.name,
      cause: `Handlers receive it as ${earlier.name} and as ${target.name}, but a type has one set of rules.`,
      mend: 'Use one class, with groups for what differs.',
    });
  };

  const own = new Map<unknown, Class>();
  const fields: FieldMetadata[] = [];
  const typeOf = (member: Member) => (): unknown => own.get(getNamedType(member.type));
  const addFields = (target: Class, members: readonly Member[]): Class => {
    for (const member of members)
      fields.push({ target, name: member.name, schemaName: member.name, getType: typeOf(member) });
    return target;
  };
  const argsClasses: Class[] = [];
  const withSchemaTypes = (parameter: Parameter, members: readonly Member[]): Parameter => {
    const { argument, getArgsClass } = parameter;
    if (getArgsClass) {
      const argsClass = addFields(subclassOf(asClass(getArgsClass()) ?? class Arguments {}), members);
      argsClasses.push(argsClass);
      bindMembers(argsClass, members);
      return { ...parameter, getArgsClass: () => argsClass };
    }
    const member = members.find(({ name }) => name === argument?.name);
    if (member) bind(member, asClass(argument?.getType()));
    return { ...parameter, argument: member && { name: member.name, getType: typeOf(member) } };
  };
  const parameters = new Map<string, Parameter[][]>();
  for (const { name, members } of inputsOf(schema)) {
    const lineage = declared.get(name);
    if (lineage)
      parameters.set(
        name,
        lineage.map((list) => list.map((one) => withSchemaTypes(one, members))),
      );
  }
  const inputTypes = [...classes].map(([type, bound]) => {
    const target = addFields(
      [...own.values()].includes(bound) ? subclassOf(bound) : bound,
      Object.values(type.getFields()),
    );
    own.set(type, target);
    return { target, name: type.name };
  });
  return { inputTypes, argsClasses, fields, parameters, problems };
}
