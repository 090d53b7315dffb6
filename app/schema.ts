import 'reflect-metadata';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mergeSchemas } from '@graphql-tools/schema';
import { type DocumentNode, type GraphQLSchema, parse, Source } from 'graphql';
import { constraintTypeDefs } from 'graphql-verdict';
import { buildValidatedSchema } from 'graphql-verdict/type-graphql';
import { userLookups, userResolvers } from './users/user-resolvers';
import { vehicleLookups, vehicleProviders } from './vehicles/vehicle-input';
import { VehicleResolver } from './vehicles/vehicle-resolver';

export const SDL_FOLDER = join(__dirname, '../schema');

/** What the rules refer to by name, in SDL and in decorators alike. */
export const validation = { lookups: { ...userLookups, ...vehicleLookups }, providers: vehicleProviders };

export function buildDecoratedSchema(): Promise<GraphQLSchema> {
  return buildValidatedSchema({ resolvers: [VehicleResolver], ...validation });
}

/** The half that decorators declare and the half that SDL declares, as one schema. */
export async function buildApiSchema(): Promise<GraphQLSchema> {
  return mergeSchemas({
    schemas: [await buildDecoratedSchema()],
    typeDefs: [constraintTypeDefs, ...readTypeDefs()],
    resolvers: [userResolvers],
  });
}

function readTypeDefs(): DocumentNode[] {
  return readdirSync(SDL_FOLDER)
    .filter((name) => name.endsWith('.graphql'))
    .map((name) => parse(new Source(readFileSync(join(SDL_FOLDER, name), 'utf8'), `schema/${name}`)));
}
