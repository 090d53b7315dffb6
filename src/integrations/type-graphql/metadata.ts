import type { getMetadataStorage } from 'type-graphql';
import type { Class } from '../../decorators/classes';
import { ClassMetadata, type FieldMetadata, type Parameter } from '../../decorators/metadata';

export type Storage = ReturnType<typeof getMetadataStorage>;

export function toParameter(parameter: Storage['params'][number]): Parameter {
  const place = { target: parameter.target as Class, methodName: parameter.methodName, index: parameter.index };
  if (parameter.kind === 'args')
    return { ...place, getArgsClass: () => parameter.getType() as Class, validate: parameter.validateSettings };
  if (parameter.kind === 'custom') return { ...place, argument: parameter.options.arg };
  return parameter.kind === 'arg' ? { ...place, argument: parameter, validate: parameter.validateSettings } : place;
}

function toField({ target, name, schemaName, getType }: Storage['fields'][number]): FieldMetadata {
  const neverFilled = {
    cause: 'type-graphql never fills a property that @Field({ name }) renames.',
    mend: `Call the property "${schemaName}", and remove the name.`,
  };
  // An input type ignores the other name.
  return { target: target as Class, name, schemaName: name, getType, ...(schemaName !== name && { neverFilled }) };
}

export function readMetadata(storage: Storage): ClassMetadata {
  const resolvers = [...storage.queries, ...storage.mutations, ...storage.subscriptions, ...storage.fieldResolvers];
  return new ClassMetadata({
    inputTypes: storage.inputTypes.map(({ target, name }) => ({ target: target as Class, name })),
    argsClasses: storage.argumentTypes.map(({ target }) => target as Class),
    fields: storage.fields.map(toField),
    parameters: storage.params.map(toParameter),
    resolvers: resolvers.map(({ target, methodName }) => ({ target: target as Class, methodName })),
    words: { argument: '@Arg', fieldResolver: '@FieldResolver' },
  });
}
