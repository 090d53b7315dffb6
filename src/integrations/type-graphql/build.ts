import { resolve } from 'node:path';
import { specifiedDirectives, type GraphQLSchema } from 'graphql';
import {
  buildSchema,
  defaultPrintSchemaOptions,
  emitSchemaDefinitionFile,
  type BuildSchemaOptions,
} from 'type-graphql';
import type { StatedContext, UserValue } from '../../core/value-type';
import { attachDecorators } from '../../decorators/attach-decorators';
import { checkedSources, type RulesFromOption } from '../../decorators/rule-source';
import { guardSchema } from '../../graphql/enforce/apply';
import { attach } from '../../graphql/schema/attached';
import { inputsOf } from '../../graphql/schema/inputs';
import type { ValidationOptions } from '../../graphql/options';
import { withDryRunDirective } from '../../graphql/directives/type-defs';
import { createAuthorization, type Authorization } from './authorization';
import { hookBuilds, ON_CLASSES, type HookedOptions } from './build-hook';
import { initialiserWarnings } from './initialisers';
import { needsOwnPass, withOwnValidation } from './own-validation';
import type { TypeGraphQLClasses } from './schema-classes';

export type ValidatedSchemaOptions<Context = UserValue> = BuildSchemaOptions &
  ValidationOptions<Context> &
  RulesFromOption & {
    /** Lets clients send `mutation @dryRun`. Default: false. */
    readonly dryRun?: boolean;
  };

/** A record rather than a list, so that an option that type-graphql adds is a compile error here. */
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
  const validation: ValidationOptions = Object.fromEntries(
    Object.entries(options).filter(
      ([name]) => name !== 'dryRun' && name !== 'rulesFrom' && !Object.hasOwn(BUILD_OPTIONS, name),
    ),
  );
  const rulesFrom = checkedSources(options.rulesFrom);
  const auth = createAuthorization(options);
  let classes: TypeGraphQLClasses | undefined;
  const building: BuildSchemaOptions & HookedOptions = {
    ...options,
    authChecker: auth?.authChecker,
    directives: options.dryRun ? withDryRunDirective(options.directives ?? specifiedDirectives) : options.directives,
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
    warningsFor: options.disableInferringDefaultValues ? initialiserWarnings : undefined,
  });
  await emit(schema, options.emitSchemaFile);
  return schema;
}
