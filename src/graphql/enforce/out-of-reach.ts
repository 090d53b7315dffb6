// Finds fields that validation cannot protect, because their arguments are used before or instead of their resolver.
import type { GraphQLSchema } from 'graphql';
import type { Problem } from '../../core/problem';
import { isRecord } from '../../core/value-type';
import type { Resolver } from '../schema/attached';
import type { Field } from '../schema/inputs';
import { checkedFields, warningAbout, wasGuarded } from './checked-fields';
import type { SchemaValidator } from './schema-validator';
import { ownFunctionOf } from './wrap';

const mergedResolvers = new WeakMap<Resolver, boolean>();

/**
 * `stitchSchemas` and `wrapSchema` give a nested field a resolver that only reads the subschema's answer. They leave no
 * mark, and a minifier renames the function, but its text keeps the key that it reads from the schema's extensions.
 */
function readsSubschemaAnswer(field: Field): boolean {
  const resolver = ownFunctionOf(field, 'resolve');
  if (!resolver) return false;
  if (!mergedResolvers.has(resolver)) mergedResolvers.set(resolver, String(resolver).includes('stitchingInfo'));
  return mergedResolvers.get(resolver) === true;
}

/** Whether the schema sends its root fields on to subschemas. */
export function delegates({ schema, reading }: SchemaValidator): boolean {
  return (
    'stitchingInfo' in schema.extensions ||
    reading.inputs.some((input) => input.parentType && readsSubschemaAnswer(input.holder))
  );
}

/** Whether no root field has a resolver. Without a `rootValue`, such a server can only forward requests. */
export function hasNoResolvers(schema: GraphQLSchema): boolean {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  return roots
    .flatMap((type) => Object.values<Field>(type?.getFields() ?? {}))
    .every((field) => !ownFunctionOf(field, 'resolve') && !ownFunctionOf(field, 'subscribe'));
}

/** Pothos passes the field's arguments to a `select` function while it builds the parent's database query. */
function isPartOfParentQuery({ extensions }: Field): boolean {
  return [extensions.pothosPrismaSelect, extensions.pothosDrizzleSelect].some((select) => typeof select === 'function');
}

function hasGrafastPlan({ extensions: { grafast } }: Field): boolean {
  return isRecord(grafast) && Boolean(grafast.plan ?? grafast.subscribePlan);
}

export function outOfReachProblems(validator: SchemaValidator): Problem[] {
  return checkedFields(validator)
    .filter(({ field }) => hasGrafastPlan(field))
    .map(({ coordinate, hasRules }) => ({
      coordinate,
      cause: 'Grafast runs the plan of this field before any check, so it would take effect although it was refused.',
      mend: hasRules
        ? 'Give the field a resolver in the place of its plan, or remove its rules and validate inside the plan.'
        : 'Give the field a resolver in the place of its plan, or do without `dryRun`, `atomic` and `onViolations`.',
    }));
}

/** Call this before the fields are wrapped. */
export function outOfReachWarnings(validator: SchemaValidator, isPerServer: boolean): string[] {
  const { schema, options } = validator;
  const fields = checkedFields(validator).filter((one) => one.hasRules && !wasGuarded(one));
  const isProxy = isPerServer && !options.fieldResolver && !schema.getQueryType()?.astNode && hasNoResolvers(schema);
  return [
    ...warningAbout(
      fields.filter(({ field }) => readsSubschemaAnswer(field)),
      (names) =>
        `The rules of ${names} cannot keep invalid input from the subschema, which runs a nested field before this schema reaches it. Validate in the subschema.`,
    ),
    ...warningAbout(
      fields.filter(({ field }) => isPartOfParentQuery(field)),
      (names) =>
        `The arguments of ${names} reach the database without their transforms and rules, because Pothos builds them into the parent's query. Give each of these fields a resolver that runs a query of its own.`,
    ),
    ...warningAbout(
      isProxy ? fields : [],
      (names) =>
        `The rules of ${names} do not run if this server is a proxy, as it seems: its schema comes from introspection and has no resolvers. Validate on the server behind it.`,
    ),
  ];
}
