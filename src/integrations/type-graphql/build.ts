import { resolve } from 'node:path';
import { specifiedDirectives, type GraphQLSchema } from 'graphql';
import {
  buildSchema,
  defaultPrintSchemaOptions,
  emitSchemaDefinitionFile,
  type BuildSchemaOptions,
} from 'type-graphql';
import { readOptions, type OptionRow, type OptionTable } from '../../core/option-table';
import type { StatedContext, UserValue } from '../../core/value-type';
import { attachDecorators } from '../../decorators/attach-decorators';
import { RULES_FROM_OPTION, type RulesFromOption } from '../../decorators/rule-source';
import { guardSchema } from '../../graphql/enforce/apply';
import { attach } from '../../graphql/schema/attached';
import { inputsOf } from '../../graphql/schema/inputs';
import { CODE_FIRST_OPTIONS, type CodeFirstOptions } from '../../graphql/options';
import { withDryRunDirective } from '../../graphql/directives/type-defs';
import { createAuthorization, type Authorization } from './authorization';
import { hookBuilds, ON_CLASSES, type HookedOptions } from './build-hook';
import { initialiserWarnings } from './initialisers';
import { needsOwnPass, withOwnValidation } from './own-validation';
import type { TypeGraphQLClasses } from './schema-classes';

export type ValidatedSchemaOptions<Context = UserValue> = BuildSchemaOptions &
  CodeFirstOptions<Context> &
  RulesFromOption;

/** type-graphql gets its own options as they were given, and checks them. */
const LEFT_OUT: OptionRow = () => undefined;

const SCHEMA_OPTIONS: OptionTable<ValidatedSchemaOptions> = {
  ...CODE_FIRST_OPTIONS,
  ...RULES_FROM_OPTION,
  resolvers: LEFT_OUT,
  orphanedTypes: LEFT_OUT,
  directives: LEFT_OUT,
  skipCheck: LEFT_OUT,
  emitSchemaFile: LEFT_OUT,
  scalarsMap: LEFT_OUT,
  validate: LEFT_OUT,
  validateFn: LEFT_OUT,
  authChecker: LEFT_OUT,
  authMode: LEFT_OUT,
  pubSub: LEFT_OUT,
  globalMiddlewares: LEFT_OUT,
  container: LEFT_OUT,
  nullableByDefault: LEFT_OUT,
  disableInferringDefaultValues: LEFT_OUT,
};

function attachRoles(schema: GraphQLSchema, classes: TypeGraphQLClasses, auth: Authorization | undefined): void {
  for (const { name, holder, parentType } of inputsOf(schema)) {
    const field = classes.fields.get(name);
    if (!field || !parentType) continue;
    if (field.roles) attach(holder, { authorize: auth?.authorizer(field.roles) });
    // Violations follow the order of the arguments, which type-graphql reverses.
    const names = classes.metadata.argumentsOf(field.parameters).map((argument) => argument.name);
    holder.args = holder.args.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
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
export async function buildValidatedSchema<Context = UserValue>(
  options: ValidatedSchemaOptions<StatedContext<Context>>,
): Promise<GraphQLSchema> {
  const { dryRun, rulesFrom = [], ...validation } = readOptions(SCHEMA_OPTIONS, options);
  const auth = createAuthorization(options);
  let classes: TypeGraphQLClasses | undefined;
  const building: BuildSchemaOptions & HookedOptions = {
    ...options,
    authChecker: auth?.authChecker,
    directives: dryRun ? withDryRunDirective(options.directives ?? specifiedDirectives) : options.directives,
    emitSchemaFile: false,
    // A function takes the place of type-graphql's call of class-validator, also where an argument asks for it.
    ...(rulesFrom.length > 0 &&
      !needsOwnPass(options) && { validateFn: options.validateFn ?? ((): void => undefined) }),
    [ON_CLASSES]: (found) => (classes = found),
  };
  hookBuilds();
  const schema = await buildSchema(building);
  if (!classes) throw new Error('graphql-verdict cannot read this version of type-graphql. Install 2.0.0-rc.4.');

  attachRoles(schema, classes, auth);
  attachDecorators(schema, rulesFrom.length > 0 ? withOwnValidation(classes, options) : classes, {
    ...validation,
    rulesFrom,
  });
  guardSchema(schema, validation, {
    warningsFor: ({ reading }) => (options.disableInferringDefaultValues ? initialiserWarnings(reading) : []),
  });
  await emit(schema, options.emitSchemaFile);
  return schema;
}
