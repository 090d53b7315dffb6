import { TypeMetadataStorage } from '@nestjs/graphql';
import { isInputObjectType, type GraphQLSchema } from 'graphql';
import { decoratedClasses } from '../../decorators/applied';
import { lineageOf, type Class } from '../../decorators/classes';
import { ClassMetadata, type FrameworkRecords } from '../../decorators/metadata';
import type { SchemaClasses } from '../../decorators/read-decorators';
import { findHandlers, parametersInLineage } from './handlers';
import { recordsOf, type DriverOptions } from './internals';
import { assertCopiesAreTracked, copyDecorators, linkToOriginals } from './mapped-types';
import { schemaFirstTypes } from './schema-first';

function codeFirstTypes(): Pick<FrameworkRecords, 'inputTypes' | 'argsClasses' | 'fields'> {
  if (decoratedClasses().length > 0) assertCopiesAreTracked();
  const inputTypes = TypeMetadataStorage.getInputTypesMetadata().map(({ target, name }) => ({
    target: target as Class,
    name,
  }));
  const argsClasses = TypeMetadataStorage.getArgumentsMetadata().map(({ target }) => target as Class);
  const fields = [...new Set([...inputTypes.map(({ target }) => target), ...argsClasses])].flatMap((target) =>
    recordsOf(target)
      .fields.getAll()
      .map(({ name, schemaName, typeFn }) => ({ target, name, schemaName, getType: typeFn })),
  );
  return { inputTypes, argsClasses, fields };
}

/** Classes of different endpoints may share a name, so those that the handlers lead to come first. */
function inputClassesOf(schema: GraphQLSchema, metadata: ClassMetadata, ofArguments: readonly Class[]): Set<Class> {
  const reached = new Set(ofArguments);
  for (const target of reached)
    for (const nested of metadata.inputClassesOf(metadata.inputFieldsOf(target)).values()) reached.add(nested);
  const byName = new Map([...metadata.inputNames.keys(), ...reached].map((one) => [metadata.typeNameOf(one), one]));
  return new Set([...byName].flatMap(([name, target]) => (isInputObjectType(schema.getType(name)) ? target : [])));
}

interface Sources {
  readonly providers: readonly Class[];
  readonly options: DriverOptions;
  /** Whether another library's decorators count, so that any class may have rules. */
  readonly adoptsRules?: boolean;
}

/** The classes and methods behind a schema that Nest has built from these providers. */
export function nestClasses(
  schema: GraphQLSchema,
  { providers, options, adoptsRules = false }: Sources,
): SchemaClasses {
  const hasDecorators = decoratedClasses().length > 0;
  const handlers = findHandlers(providers);
  const declared = new Map([...handlers].map(([coordinate, handler]) => [coordinate, parametersInLineage(handler)]));
  const { parameters, problems, ...types } = options.autoSchemaFile
    ? { ...codeFirstTypes(), parameters: declared, problems: [] }
    : schemaFirstTypes(schema, declared, adoptsRules);
  const metadata = new ClassMetadata({
    ...types,
    parameters: [...parameters.values()].flat(2),
    resolvers: [...handlers.values()],
    words: { argument: '@Args', fieldResolver: '@ResolveField' },
  });
  const fields = new Map(
    [...handlers].map(([coordinate, handler]) => {
      const own = parameters.get(coordinate)?.at(-1) ?? [];
      return [coordinate, { parameters: own, methods: [{ ...handler, parameters: own }], implements: [] }];
    }),
  );
  const used = [...fields.values()].flatMap((field) => field.parameters);
  const argumentTypes = used.flatMap((one) => [...metadata.inputClassesOf(metadata.argumentsOf([one])).values()]);
  const inputs = inputClassesOf(schema, metadata, argumentTypes);
  const inputsAndArgs = [...inputs, ...used.flatMap((one) => one.getArgsClass?.() ?? [])];
  const mappingProblems = (hasDecorators ? inputsAndArgs : []).flatMap(linkToOriginals);

  // An output type may have rules for the sake of an input that is mapped from it, also on another endpoint.
  const allInputs = hasDecorators ? [...metadata.inputNames.keys(), ...metadata.argsClasses].flatMap(lineageOf) : [];
  const mappedFrom = new Set(allInputs.flatMap((one) => copyDecorators(one).sources));
  const outputs = [...TypeMetadataStorage.getObjectTypesMetadata(), ...TypeMetadataStorage.getInterfacesMetadata()]
    .flatMap(({ name, target }) => (schema.getType(name) ? (target as Class) : []))
    .filter((target) => !lineageOf(target).some((one) => mappedFrom.has(one)));
  const resolverClasses = [...handlers.values()].map(({ target }) => target);
  return {
    metadata,
    inputs,
    fields,
    classes: [...resolverClasses, ...inputsAndArgs, ...outputs],
    problems: [...problems, ...new Set(mappingProblems)],
  };
}
