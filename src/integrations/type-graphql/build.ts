import { resolve } from 'node:path';
import { DirectiveLocation, GraphQLDirective, specifiedDirectives, type GraphQLSchema } from 'graphql';
import {
  buildSchema,
  defaultPrintSchemaOptions,
  emitSchemaDefinitionFile,
  type BuildSchemaOptions,
} from 'type-graphql';
import { DeclarationError } from '../../core/problem';
import { applyValidation } from '../../graphql/enforce/apply';
import { attach } from '../../graphql/schema/attached';
import { inputsOf } from '../../graphql/schema/inputs';
import type { ValidationOptions } from '../../graphql/options';
import { readSchema } from '../../graphql/read/read-schema';
import { DRY_RUN_DESCRIPTION } from '../../graphql/directives/type-defs';
import { createAuthorization, type Authorization } from './authorization';
import { ON_READING, watchBuilds, type Watched } from './builds';
import type { DecoratorReading } from './read-decorators';

export type ValidatedSchemaOptions = BuildSchemaOptions &
  ValidationOptions & {
    /** Lets clients send `mutation @dryRun`. Default: false. */
    readonly dryRun?: boolean;
  };

/** A record, so that the compiler misses an option that type-graphql adds. */
const BUILD_OPTIONS: Readonly<Record<keyof BuildSchemaOptions, true>> = {
  resolvers: true,
  orphanedTypes: true,
  directives: true,
  skipCheck: true,
  emitSchemaFile: true,
  scalarsMap: true,
  validate: true,
  validateFn: true,
  authChecker: true,
  authMode: true,
  pubSub: true,
  globalMiddlewares: true,
  container: true,
  nullableByDefault: true,
  disableInferringDefaultValues: true,
};

function directivesOf({ directives, dryRun }: ValidatedSchemaOptions): GraphQLDirective[] | undefined {
  if (!dryRun || directives?.some(({ name }) => name === 'dryRun')) return directives;
  const locations = [DirectiveLocation.MUTATION];
  return [
    ...(directives ?? specifiedDirectives),
    new GraphQLDirective({ name: 'dryRun', description: DRY_RUN_DESCRIPTION, locations }),
  ];
}

function attachAll(schema: GraphQLSchema, { decorated }: DecoratorReading, auth: Authorization | undefined): void {
  for (const { name, holder, parentType } of inputsOf(schema)) {
    const found = decorated.get(name);
    if (!found) continue;
    const { declaration, parents, roles, argumentNames = [] } = found;
    attach(holder, { declaration, parents, authorize: roles && auth?.authorizer(roles) });
    // Violations follow the order of the arguments, which type-graphql reverses.
    if (parentType)
      holder.args = holder.args.toSorted((a, b) => argumentNames.indexOf(a.name) - argumentNames.indexOf(b.name));
  }
}

async function emit(schema: GraphQLSchema, target: BuildSchemaOptions['emitSchemaFile']): Promise<void> {
  if (!target) return;
  const { path, ...printing } = typeof target === 'object' ? target : { path: target === true ? undefined : target };
  await emitSchemaDefinitionFile(resolve(path ?? 'schema.graphql'), schema, {
    ...defaultPrintSchemaOptions,
    ...printing,
  });
}

/**
 * type-graphql's `buildSchema`, for a schema that validates its arguments on any server. Rejects with a
 * `DeclarationError` if a rule is faulty or a decorator can have no effect.
 */
export async function buildValidatedSchema(options: ValidatedSchemaOptions): Promise<GraphQLSchema> {
  const validation: ValidationOptions = Object.fromEntries(
    Object.entries(options).filter(([name]) => name !== 'dryRun' && !Object.hasOwn(BUILD_OPTIONS, name)),
  );
  const auth = createAuthorization(options);
  let reading: DecoratorReading | undefined;
  const building: BuildSchemaOptions & Watched = {
    ...options,
    authChecker: auth?.authChecker,
    directives: directivesOf(options),
    emitSchemaFile: false,
    [ON_READING]: (read) => (reading = read),
  };
  watchBuilds();
  const schema = await buildSchema(building);
  if (!reading) throw new Error('graphql-verdict cannot read this version of type-graphql. Install the one it names.');

  attachAll(schema, reading, auth);
  const { problems } = reading;
  if (problems.length > 0) {
    const told = new Set(problems.map(({ source }) => source));
    const others = readSchema(schema, validation).problems.filter(({ source }) => !told.has(source));
    throw new DeclarationError([...problems, ...others]);
  }
  applyValidation(schema, validation);
  await emit(schema, options.emitSchemaFile);
  return schema;
}
