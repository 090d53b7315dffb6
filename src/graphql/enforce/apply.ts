import { isObjectType, type GraphQLSchema } from 'graphql';
import { throwIfAny } from '../../core/problem';
import { Application } from './application';
import { attach } from '../schema/attached';
import { describeInputs } from '../print/descriptions';
import type { ValidationOptions } from '../options';
import { readSchema } from '../read/read-schema';
import { guardField, guardSubscription, hideDryRunFromGateways } from './wrap';

/** The latest application to each schema. */
export const applications = new WeakMap<GraphQLSchema, Application>();

/** The application behind all of a schema's wrappers, if there is one. Any other has to name itself for each request. */
export const soleApplications = new WeakMap<GraphQLSchema, Application | undefined>();

function replacesEarlier({ schema, guards }: Application): boolean {
  const earlier = applications.get(schema);
  if (!earlier) return true;
  return soleApplications.get(schema) === earlier && [...earlier.guards.keys()].every((name) => guards.has(name));
}

/** Guards the schema's fields in place. Throws a `DeclarationError`, and changes nothing, if a rule is faulty. */
export function apply(schema: GraphQLSchema, given: ValidationOptions, warn: (message: string) => void): Application {
  const reading = readSchema(schema, given);
  const { options, model, inputs, problems, warnings } = reading;
  throwIfAny(problems);
  const application = new Application(schema, reading);
  for (const input of inputs) {
    if (!input.parentType || !isObjectType(input.parentType) || !application.guards.has(input.name)) continue;
    const guard = input.parentType === schema.getSubscriptionType() ? guardSubscription : guardField;
    guard(input.holder, input.name, application);
  }
  hideDryRunFromGateways(schema);
  describeInputs(inputs, model, options.describe ?? true);
  const told = applications.get(schema)?.reading.warnings ?? [];
  for (const warning of warnings)
    if (!told.includes(warning)) (options.onWarning ?? warn)(`graphql-verdict: ${warning}`);
  soleApplications.set(schema, replacesEarlier(application) ? application : undefined);
  applications.set(schema, application);
  return application;
}

/**
 * Makes a schema validate its arguments on any server, and returns that same schema. Applying again, or adding
 * `validationPlugin`, builds on these options and still validates once.
 */
export function applyValidation(schema: GraphQLSchema, options: ValidationOptions = {}): GraphQLSchema {
  const application = apply(schema, options, (message) => {
    console.warn(message);
  });
  for (const { name, holder } of application.reading.inputs) {
    if (application.guards.has(name)) attach(holder, { options: application.options });
  }
  return schema;
}
