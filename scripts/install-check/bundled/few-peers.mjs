// Runs where class-transformer and libphonenumber-js are not installed.
import { tryLibraries } from './libraries.mjs';
import { tryTypeGraphQL } from './type-graphql.mjs';

tryLibraries().then(() => tryTypeGraphQL());
