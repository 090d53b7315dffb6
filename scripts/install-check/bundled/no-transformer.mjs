import { tryTypeGraphQL } from './type-graphql.mjs';

tryTypeGraphQL();
