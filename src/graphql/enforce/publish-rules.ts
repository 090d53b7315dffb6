import { GraphQLNonNull, GraphQLObjectType, GraphQLString } from 'graphql';
import { DeclarationError } from '../../core/problem';
import { printPublishedSdl } from '../publish/published-sdl';
import { RULES_FIELD, RULES_FIELD_DESCRIPTION } from '../publish/rules-field';
import type { Resolver } from '../schema/attached';
import type { Field } from '../schema/inputs';
import { takesLongText } from './budget';
import { clientError, forbidden } from './errors';
import type { SchemaValidator } from './schema-validator';
import { serverRequestOf, validatorFor } from './server-request';
import { then } from '../../core/then';
import { wrapField } from './wrap';

/**
 * The published SDL by validator and not by field, since servers may share a schema while only some of them publish.
 */
const published = new WeakMap<SchemaValidator, string>();

/** Adds `_validationRules` through a temporary type, because on graphql 17 a field is an instance of a class. */
function addField(query: GraphQLObjectType): Field {
  const fields = { [RULES_FIELD]: { description: RULES_FIELD_DESCRIPTION, type: new GraphQLNonNull(GraphQLString) } };
  const made = new GraphQLObjectType({ name: query.name, fields }).getFields();
  return Object.assign(query.getFields(), made)[RULES_FIELD] as Field;
}

/** A resolver or middleware that the field already has is treated as an access check, and runs first. */
function resolverOf(own: SchemaValidator, accessCheck: Resolver | undefined): Resolver {
  return (source, args: unknown, context, info) => {
    const validator = validatorFor(own, serverRequestOf(context));
    const sdl = published.get(validator);
    const { authorize = (): boolean => true } = validator.options;
    return then(sdl !== undefined && authorize({ source, args, context, info }), (isAllowed) => {
      if (!isAllowed) throw forbidden(info);
      return then(accessCheck?.(source, args, context, info), (answer) => {
        if (answer instanceof Error) return answer;
        if (takesLongText(info, () => (sdl as string).length)) return sdl;
        throw clientError(`Ask for ${RULES_FIELD} only once.`, { code: 'TOO_MANY_REPEATS' }, info);
      });
    });
  };
}

/** Serves `_validationRules`, if the options ask for it or `withConstraints` has declared it. `fallback` is for requests without a plugin. */
export function publishRules(validator: SchemaValidator, fallback: SchemaValidator): void {
  const { schema, reading, options } = validator;
  const query = schema.getQueryType();
  const found = query?.getFields()[RULES_FIELD];
  const ours = found?.description === RULES_FIELD_DESCRIPTION ? found : undefined;
  const publishes = options.publishRules ?? Boolean(ours?.astNode);
  if (!publishes && !ours) return;
  if (!query || found !== ours) {
    const fault = query
      ? { cause: `${query.name} has a field ${RULES_FIELD} of its own.`, mend: 'Rename it, or remove `publishRules`.' }
      : { cause: '`publishRules` needs a query type.', mend: 'Add one.' };
    throw new DeclarationError([{ coordinate: 'options', ...fault }]);
  }
  wrapField(ours ?? addField(query), 'resolve', (original) => resolverOf(fallback, original));
  if (publishes) published.set(validator, printPublishedSdl(schema, reading));
  // For a copy of a schema, `fallback` is a new validator whose SDL has not been printed yet.
  if ((fallback.options.publishRules ?? Boolean(ours?.astNode)) && !published.has(fallback))
    published.set(fallback, printPublishedSdl(schema, fallback.reading));
}
