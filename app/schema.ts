import 'reflect-metadata';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mergeSchemas } from '@graphql-tools/schema';
import { type DocumentNode, type GraphQLSchema, Source } from 'graphql';
import { applyValidation, withConstraints } from 'graphql-verdict';
import { buildValidatedSchema } from 'graphql-verdict/type-graphql';
import { applyAuthDirective, authChecker } from './access';
import { DiscountResolver } from './discounts/discount-resolver';
import { licenceResolvers } from './licences/licence-resolvers';
import { rentalResolvers } from './rentals/rental-resolvers';
import { TextFieldResolver } from './text-fields/text-field-resolver';
import { uploadScalar } from './uploads';
import { userResolvers } from './users/user-resolvers';
import { validation } from './validation';
import { VehicleResolver } from './vehicles/vehicle-resolver';
import { webhookResolvers } from './webhooks/webhook-resolvers';

export const SDL_FOLDER = join(__dirname, '../schema');

/** The SDL files and `more`, with the definitions of the directives that they use. */
export function readTypeDefs(...more: DocumentNode[]): DocumentNode {
  const files = readdirSync(SDL_FOLDER)
    .filter((name) => name.endsWith('.graphql'))
    .map((name) => new Source(readFileSync(join(SDL_FOLDER, name), 'utf8'), `schema/${name}`));
  return withConstraints([...files, ...more], { constraints: validation.constraints, dryRun: true });
}

export function buildDecoratedSchema(): Promise<GraphQLSchema> {
  const resolvers = [VehicleResolver, DiscountResolver, TextFieldResolver] as const;
  return buildValidatedSchema({ resolvers, authChecker, ...validation });
}

/** The half that decorators declare and the half that SDL declares, as one schema that validates on any transport. */
export async function buildApiSchema(): Promise<GraphQLSchema> {
  const merged = mergeSchemas({
    schemas: [await buildDecoratedSchema()],
    typeDefs: readTypeDefs(),
    resolvers: [userResolvers, rentalResolvers, licenceResolvers, webhookResolvers, { Upload: uploadScalar }],
  });
  return applyValidation(applyAuthDirective(merged), validation);
}
