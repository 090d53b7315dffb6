import { Transform } from 'class-transformer';
import { tryGraphQLTools } from './graphql-tools.mjs';
import { tryLibraries } from './libraries.mjs';
import { tryNest } from './nestjs.mjs';
import { tryOpenTelemetry } from './opentelemetry.mjs';
import { tryPothos } from './pothos.mjs';
import { tryTypeGraphQL } from './type-graphql.mjs';

tryLibraries()
  .then(() => tryTypeGraphQL(Transform(({ value }) => value.trim())))
  .then(tryGraphQLTools)
  .then(tryPothos)
  .then(tryOpenTelemetry)
  .then(tryNest);
