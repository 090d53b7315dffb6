// What start-up says where pipes and rules would disagree, or where no pipe runs our decorators.
import type { ValidationPipe } from '@nestjs/common';
import { decoratedClasses, decoratorsInLineage } from '../../decorators/applied';
import { lineageOf, type Class } from '../../decorators/classes';
import type { ClassMetadata } from '../../decorators/metadata';
import { nameList } from '../../decorators/name-list';
import type { RuleSource } from '../../decorators/rule-source';
import { reachedFrom } from '../class-validator/class-graph';
import { asClass, hasType } from '../class-validator/class-transformer';
import { isNested, propertiesOf } from '../class-validator/entries';
import type { ClassValidatorOptions } from '../class-validator/options';
import { differingOptions } from '../class-validator/reach';
import { classesHeldBy, declaredClassesOf, leadsToEntries, leadsToOurRules } from './declared-classes';
import { copyDecorators } from './mapped-types';
import { isLabelledWith, looksMapped, originalSubclassesOf } from './originals';
import type { ArgumentParameter, EndpointPipes } from './pipe-set-up';
import { isVerdictPipe, optionsOf, type HandlerParameter } from './pipes';

function warning(cause: string, places: readonly string[], mend: string): string[] {
  return places.length > 0 ? [`${cause}: ${nameList(places)}. ${mend}`] : [];
}

const oldPipesOf = ({ pipes }: HandlerParameter): ValidationPipe[] => pipes.filter((pipe) => !isVerdictPipe(pipe));

/** `ValidationPipe` sees the classes that handlers take, and below them what `@ValidateNested` leads to. */
function droppedFields(parameters: readonly HandlerParameter[], metadata: ClassMetadata): string[] {
  const whitelisted = parameters.filter((one) => oldPipesOf(one).some((pipe) => optionsOf(pipe).whitelist));
  const nestedIn = (target: Class): Iterable<Class> => {
    const names = propertiesOf(target).flatMap(({ name, entries }) => (entries.some(isNested) ? name : []));
    return metadata.inputClassesOf(metadata.fieldsOf(target).filter(({ name }) => names.includes(name))).values();
  };
  return [
    ...reachedFrom(
      whitelisted.flatMap(({ metatype }) => asClass(metatype) ?? []),
      nestedIn,
    ),
  ].flatMap((target) => {
    const [theirs, ours] = [propertiesOf(target), decoratorsInLineage(target)];
    return metadata
      .fieldsOf(target)
      .filter(({ name }) => !theirs.some((one) => one.name === name) && ours.some(({ member }) => member === name))
      .map(({ name }) => `${metadata.typeNameOf(target)}.${name}`);
  });
}

function convertsImplicitly({ transformOptions }: ClassValidatorOptions): boolean {
  return Boolean(transformOptions && Reflect.get(transformOptions, 'enableImplicitConversion'));
}

function disagreements(
  parameters: readonly ArgumentParameter[],
  own: ClassValidatorOptions,
  selects: (coordinate: string) => boolean,
): string[] {
  return parameters.flatMap((one) => {
    const [named, [pipe, ...more]] = [asClass(one.metatype), oldPipesOf(one)];
    if (!named || !pipe || one.pipes.some(isVerdictPipe) || !leadsToEntries(named)) return [];
    const names = [pipe, ...more]
      .map(optionsOf)
      .flatMap((theirs) => [
        ...differingOptions(theirs, own).filter((name) => name !== 'groups' || !selects(one.coordinate)),
        ...(convertsImplicitly(theirs) === Boolean(own.transform && convertsImplicitly(own))
          ? []
          : ['enableImplicitConversion']),
      ]);
    return names.length > 0 ? `${one.coordinate} (${[...new Set(names)].join(' and ')})` : [];
  });
}

const labelOf = ({ target, methodName }: HandlerParameter): string => `${target.name}.${methodName}`;

/** Only the mapped types of @nestjs/graphql carry our decorators. Those of other packages look the same from outside. */
function hasLostDecorators(target: Class): boolean {
  const [mapped] = lineageOf(target) as [Class];
  if (!looksMapped(mapped) || copyDecorators(mapped).sources.length > 0) return false;
  const decorated = decoratedClasses();
  return decorated.some((one) => isLabelledWith(mapped, one)) || originalSubclassesOf(mapped, decorated).length > 0;
}

/** Where our decorators stand outside GraphQL, and nothing runs them. */
function ourDecoratorWarnings(others: readonly HandlerParameter[]): string[] {
  if (decoratedClasses().length === 0) return [];
  const unpiped = others.filter(({ metatype, pipes, isCustom }) => {
    const named = isCustom ? undefined : asClass(metatype);
    return named && !pipes.some(isVerdictPipe) && leadsToOurRules(named);
  });
  const decorated = others.filter(({ target, methodName }) =>
    decoratorsInLineage(target).some(({ member }) => member === methodName),
  );
  return [
    ...warning(
      'These controller methods take a class with our decorators, which do not run there',
      unpiped.map(labelOf),
      "Give them VerdictPipe from 'graphql-verdict/nestjs', in the place of ValidationPipe if they have one.",
    ),
    ...warning(
      "These controller methods give ParseArrayPipe a class with our decorators, and it runs only class-validator's",
      others.filter(({ itemClasses }) => itemClasses.some(leadsToOurRules)).map(labelOf),
      'Take the list as a property of a class, under VerdictPipe.',
    ),
    ...warning(
      'These controller methods take a mapped type that has lost our decorators',
      others.filter(({ metatype }) => asClass(metatype) && hasLostDecorators(metatype as Class)).map(labelOf),
      'Use the mapped types of @nestjs/graphql, or declare the class in full.',
    ),
    ...warning(
      'Our decorators have no effect on these controller methods or their parameters',
      decorated.map(labelOf),
      "Move them to the properties of the parameter's class.",
    ),
  ];
}

/** TypeScript reflects a list as `Array`, so without `@Type` or `@Field` nothing names the class of its elements. */
function classlessProperties(others: readonly HandlerParameter[]): string[] {
  const taken = others.flatMap(({ metatype, pipes, isCustom }) =>
    !isCustom && pipes.some(isVerdictPipe) ? (asClass(metatype) ?? []) : [],
  );
  return [...reachedFrom(taken, classesHeldBy)].flatMap((target) =>
    propertiesOf(target)
      .filter(
        ({ name, entries }) => entries.some(isNested) && !hasType(target, name) && !declaredClassesOf(target).has(name),
      )
      .map(({ name }) => `${target.name}.${name}`),
  );
}

export function controllerWarnings({ others }: EndpointPipes): string[] {
  return [
    ...ourDecoratorWarnings(others),
    ...warning(
      'On a controller, @ValidateNested knows no class for these values, so no rule runs inside them',
      classlessProperties(others),
      "Add class-transformer's @Type.",
    ),
  ];
}

const hasEntries = ({ metatype, inputClass = asClass(metatype) }: ArgumentParameter): boolean =>
  inputClass !== undefined && leadsToEntries(inputClass);

/** `skipping` are the fields that have both `skipInvalid` and a `VerdictPipe`. */
export function skippingWarnings(pipes: EndpointPipes, skipping: readonly string[]): string[] {
  return warning(
    "@SkipInvalid takes out only rows that break our rules, so one that breaks class-validator's refuses these fields",
    pipes.arguments
      .filter((one) => skipping.includes(one.coordinate) && hasEntries(one))
      .map(({ coordinate }) => coordinate),
    'Use our decorators on the rows.',
  );
}

/** For a schema with dry runs or atomic mutations, and without `rulesFrom`. */
export function wholeMutationWarnings(pipes: EndpointPipes): string[] {
  const { pipedFields } = pipes;
  const unasked = pipes.arguments.filter(
    (one) =>
      one.coordinate.startsWith('Mutation.') &&
      !pipedFields.has(one.coordinate) &&
      one.pipes.length > 0 &&
      asClass(one.metatype) &&
      hasEntries(one),
  );
  return warning(
    'A dry run or an atomic mutation does not ask ValidationPipe, so it may pass input that these fields then refuse',
    unasked.map(({ coordinate }) => coordinate),
    'Replace the pipe by VerdictPipe.',
  );
}

export function pipeWarnings(pipes: EndpointPipes, sources: readonly RuleSource[]): string[] {
  const { metadata, fields } = pipes.schemaClasses;
  // `@Validate({ groups })` is how a handler repeats the groups of its own pipe.
  const selects = (coordinate: string): boolean =>
    fields
      .get(coordinate)
      ?.methods.some(({ target, methodName }) =>
        decoratorsInLineage(target).some(({ kind, member }) => kind === 'selection' && member === methodName),
      ) === true;
  return [
    ...warning(
      "ValidationPipe's `whitelist` keeps these fields from your handlers, because they have no decorator of class-validator",
      droppedFields(pipes.arguments, metadata),
      "Add class-validator's @Allow() to each.",
    ),
    ...warning(
      'classValidator() and ValidationPipe differ in these options, so one may refuse what the other passes',
      sources.flatMap(({ options }) => (options ? disagreements(pipes.arguments, options, selects) : [])),
      'Replace the pipe by VerdictPipe, or give classValidator() the same options, with transform: true for transformOptions. A handler chooses groups with @Validate({ groups }).',
    ),
    ...controllerWarnings(pipes),
  ];
}
