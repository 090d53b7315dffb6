export { loadMapping } from '../mapping/load';
export { mappingFromData, parseMapping } from '../mapping/parse';
