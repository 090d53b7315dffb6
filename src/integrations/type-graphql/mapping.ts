import { getMetadataStorage } from 'type-graphql';
import type { Mapping } from '../../core/mapping';
import type { Class } from '../../decorators/classes';
import { mappingOfClasses, type MappingOptions } from '../../decorators/mapping';
import { readMetadata } from './metadata';

/**
 * The rules of decorated classes, of their parents and of the input classes that their fields hold, for
 * `createValidator({ mappings })`. A type goes by its GraphQL name and by its class's name. Options may follow the classes.
 */
export function mappingOf(...classes: readonly Class[] | readonly [...Class[], MappingOptions]): Mapping {
  return mappingOfClasses(classes, readMetadata(getMetadataStorage()));
}
