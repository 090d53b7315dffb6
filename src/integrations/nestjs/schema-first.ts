import { TypeMetadataStorage } from '@nestjs/graphql';
import { getNamedType, isInputObjectType, type GraphQLInputObjectType, type GraphQLSchema } from 'graphql';
import type { Problem } from '../../core/problem';
import { decoratedClasses, decoratorsInLineage } from '../../decorators/applied';
import { typeRecordOf } from '../../decorators/class-transformer';
import { descendsFrom, descriptorOf, lineageOf, type Class } from '../../decorators/classes';
import type { FieldMetadata, FrameworkRecords, Parameter } from '../../decorators/metadata';
import { attach } from '../../graphql/schema/attached';
import { inputsOf, type Member } from '../../graphql/schema/inputs';
import { isLabelledWith, looksMapped, originalSubclassesOf } from './originals';

/** By coordinate, a handler's parameters as each class in its lineage declares them. */
type Parameters = ReadonlyMap<string, Parameter[][]>;

interface SchemaFirstTypes extends Pick<FrameworkRecords, 'inputTypes' | 'argsClasses' | 'fields'> {
  readonly parameters: Parameters;
  readonly problems: readonly Problem[];
}

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- It stands for `@Args()` without a class.
class Untyped {}

/** TypeScript reflects an interface as `Object`, and a list as `Array`. */
function asClass(reflected: unknown): Class | undefined {
  return typeof reflected === 'function' && reflected !== Object && reflected !== Array
    ? (reflected as Class)
    : undefined;
}

/** The class that class-transformer's `@Type` names, or else the one that TypeScript reflects. */
function classOfProperty(target: Class, name: string): Class | undefined {
  const named = typeRecordOf(target, name)?.typeFunction?.();
  return asClass(named ?? Reflect.getMetadata('design:type', target.prototype as object, name));
}

/** A class of the same name, so that one class can stand for several types. */
function subclassOf(target: Class): Class {
  return Object.defineProperty(class extends (target as new () => object) {}, 'name', { value: target.name });
}

/** One of Nest's `@InputType` or `@ArgsType` classes, which belongs to a code-first endpoint. */
function isCodeFirst(target: Class): boolean {
  const types = [...TypeMetadataStorage.getInputTypesMetadata(), ...TypeMetadataStorage.getArgumentsMetadata()];
  return types.some((type) => descendsFrom(type.target as Class, target));
}

function plainClasses(): Class[] {
  return decoratedClasses().filter((target) => !isCodeFirst(target));
}

/** The properties of a class that have our decorators. */
function decoratedProperties(target: Class): string[] {
  const members = decoratorsInLineage(target).flatMap(({ member }) => member ?? []);
  return members.filter((member) => lineageOf(target).every((one) => !descriptorOf(one, member)));
}

function leadsToDecorators(target: Class, type: GraphQLInputObjectType, seen = new Set<Class>()): boolean {
  if (seen.has(target)) return false;
  seen.add(target);
  return (
    decoratorsInLineage(target).length > 0 ||
    Object.values(type.getFields()).some((field) => {
      const [nested, nestedType] = [classOfProperty(target, field.name), getNamedType(field.type)];
      return nested && isInputObjectType(nestedType) && leadsToDecorators(nested, nestedType, seen);
    })
  );
}

/** For a type whose class nothing names: a decorated class that has its name, or extends a generated class that has. */
function classNamedAs({ name }: GraphQLInputObjectType): Class | undefined {
  const [first, ...others] = plainClasses().filter((one) => lineageOf(one).some((parent) => parent.name === name));
  return first && others.every((one) => descendsFrom(one, first)) ? first : undefined;
}

/** @nestjs/mapped-types copies none of our rules. Where the original can only be guessed, the type gets a warning. */
function rulesLostInMapping(type: GraphQLInputObjectType, bound: Class): Problem[] {
  const [mapped] = lineageOf(bound);
  if (!mapped || !looksMapped(mapped)) return [];
  const candidates = plainClasses().filter(
    (one) => !descendsFrom(bound, one) && decoratedProperties(one).some((name) => name in type.getFields()),
  );
  const original = candidates.find((one) => isLabelledWith(mapped, one)) ?? originalSubclassesOf(mapped, candidates)[0];
  const causeFor = (name: string): string =>
    `${bound.name} is made by @nestjs/mapped-types, which does not copy the rules of ${name}.`;
  const mend = 'Declare the class in full, or write the rules as directives.';
  if (original) return [{ coordinate: type.name, cause: causeFor(original.name), mend }];
  const names = candidates.map(({ name }) => name).join(' or ');
  if (names) attach(type, { warnings: [`${causeFor(`its original. If that is ${names}, they are lost`)} ${mend}`] });
  return [];
}

/** Finds the rules that were meant for a type and would not reach it. */
function* lostRules(
  type: GraphQLInputObjectType,
  classes: ReadonlyMap<GraphQLInputObjectType, Class>,
): Generator<Problem> {
  const isField = (name: string): boolean => name in type.getFields();
  const bound = classes.get(type);
  if (bound) {
    if (!isCodeFirst(bound)) yield* rulesLostInMapping(type, bound);
    return;
  }
  for (const target of plainClasses()) {
    const properties = decoratedProperties(target);
    const isBound = [...classes.values()].some((one) => descendsFrom(one, target));
    if (isBound || properties.length === 0 || !properties.every(isField)) continue;
    const cause = `${target.name} has rules for its fields, but nothing says that it stands for this type.`;
    const mend = `Call the class ${type.name}, or give the property that holds it class-transformer's @Type(() => ${target.name}).`;
    yield { coordinate: type.name, cause, mend };
  }
}

/** In a schema-first application, a class stands for the input type of the arguments that handlers receive as it. */
export function schemaFirstTypes(schema: GraphQLSchema, declared: Parameters, adoptsRules: boolean): SchemaFirstTypes {
  const classes = new Map<GraphQLInputObjectType, Class>();
  const problems: Problem[] = [];
  const bindMembers = (target: Class, members: readonly Member[]): void => {
    for (const member of members) bind(member, classOfProperty(target, member.name));
  };
  const reached = new Set<GraphQLInputObjectType>();
  const bind = (member: Pick<Member, 'type'>, target: Class | undefined): void => {
    const type = getNamedType(member.type);
    if (!isInputObjectType(type)) return;
    reached.add(type);
    if (!target) return;
    const earlier = classes.get(type);
    if (earlier && descendsFrom(earlier, target)) return;
    if (!earlier || descendsFrom(target, earlier)) {
      classes.set(type, target);
      bindMembers(target, Object.values(type.getFields()));
      return;
    }
    if (!adoptsRules && ![earlier, target].some((one) => leadsToDecorators(one, type))) return;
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
      const argsClass = addFields(subclassOf(asClass(getArgsClass()) ?? Untyped), members);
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
  for (const type of reached) if (!classes.has(type)) bind({ type }, classNamedAs(type));
  for (const type of reached) problems.push(...lostRules(type, classes));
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
