export { loadMapping } from '../mapping/load';
export { mappingFromData, parseMapping, type MappingOptions, type ParseMappingOptions } from '../mapping/parse';
