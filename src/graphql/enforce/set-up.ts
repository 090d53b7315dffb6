// What can go wrong between our wrappers and the other tools that a schema has been through.
import { isObjectType, type GraphQLSchema } from 'graphql';
import type { Problem } from '../../core/problem';
import type { ValidationOptions } from '../options';
import { earlierOptions } from '../read/merged-schemas';
import { attachedTo } from '../schema/attached';
import type { Field } from '../schema/inputs';
import type { SchemaValidator } from './schema-validator';
import { outermostWrapper } from './wrap';

interface CheckedField {
  readonly coordinate: string;
  readonly field: Field;
  readonly hasRules: boolean;
}

const LISTED_FIELDS = 5;

export function listCoordinates(coordinates: readonly string[]): string {
  const more = coordinates.length - LISTED_FIELDS;
  return coordinates.slice(0, LISTED_FIELDS).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function checkedFields({ reading, checks }: SchemaValidator): CheckedField[] {
  return reading.inputs.flatMap(({ name, holder, parentType }) => {
    const check = checks.get(name);
    if (!check || !parentType || !isObjectType(parentType)) return [];
    return [{ coordinate: name, field: holder, hasRules: check.rules !== undefined }];
  });
}

function wasGuarded({ field }: CheckedField): boolean {
  return attachedTo(field).wrappers !== undefined;
}

/** Another function has taken the place of our wrapper. Whether it calls the wrapper cannot be seen from outside. */
function wasWrappedSince(one: CheckedField): boolean {
  const keys = attachedTo(one.field).wrappers?.map(({ key }) => key) ?? [];
  return keys.some((key) => one.field[key] !== undefined && !outermostWrapper(one.field, key));
}

/** `stitchSchemas` and `wrapSchema` give a nested field this resolver, which only reads the subschema's answer. */
function readsSubschemaAnswer(field: Field): boolean {
  return (outermostWrapper(field, 'resolve')?.original ?? field.resolve)?.name === 'defaultMergedResolver';
}

/** Whether the schema sends its root fields on to subschemas. */
export function delegates({ schema, reading }: SchemaValidator): boolean {
  return (
    'stitchingInfo' in schema.extensions ||
    reading.inputs.some((input) => input.parentType && readsSubschemaAnswer(input.holder))
  );
}

/** graphql-middleware's `applyMiddleware` leaves this property on its result. */
function hasMiddleware(schema: GraphQLSchema): boolean {
  return 'fragmentReplacements' in schema;
}

/** Call this before the fields are wrapped. */
export function orderWarnings(validator: SchemaValidator): string[] {
  const fields = checkedFields(validator).filter(({ hasRules }) => hasRules);
  const { lookups = {}, authorize } = validator.options;
  const mayRevealRecords = hasMiddleware(validator.schema) && !authorize && Object.keys(lookups).length > 0;
  const warn = (test: (one: CheckedField) => boolean, text: (names: string) => string): string[] => {
    const found = fields.filter(test).map(({ coordinate }) => coordinate);
    return found.length > 0 ? [text(listCoordinates(found))] : [];
  };
  return [
    ...warn(
      wasWrappedSince,
      (names) =>
        `The resolvers of ${names} were wrapped or replaced after validation was applied. Applying it again runs their rules before any access check in those wrappers. To keep the order, apply it once, and give the plugin \`enforce: false\`.`,
    ),
    ...warn(
      (one) => mayRevealRecords && !wasGuarded(one),
      (names) =>
        `The rules of ${names} run before graphql-middleware, so a caller whom it would refuse can probe the lookups among them. Check access in \`authorize\`, or call applyValidation before applyMiddleware and give the plugin \`enforce: false\`.`,
    ),
    ...warn(
      (one) => readsSubschemaAnswer(one.field) && !wasGuarded(one),
      (names) =>
        `The rules of ${names} cannot keep invalid input from the subschema, which runs a nested field before this schema reaches it. Validate in the subschema.`,
    ),
  ];
}

/** In a merged schema, a field from none of the validated schemas gets the `authorize` of the last one that has any. */
export function unownedWarnings(validator: SchemaValidator, given: ValidationOptions): string[] {
  const choices = new Set(earlierOptions(validator.reading.inputs).flatMap(({ authorize }) => authorize ?? []));
  const unowned = checkedFields(validator).filter(({ field }) => !attachedTo(field).options);
  if (given.authorize || choices.size < 2 || unowned.length === 0) return [];
  return [
    `The merged schemas differ in \`authorize\`, and only the last one's is used for what none of them has: ${listCoordinates(unowned.map(({ coordinate }) => coordinate))}. Call applyValidation on that part before merging, with its own \`authorize\`.`,
  ];
}

/** What would go unchecked if a server added no wrapper of its own. */
export function unguardedProblems(validator: SchemaValidator): Problem[] {
  const fields = checkedFields(validator);
  const mend = 'Call applyValidation on the schema that has it, or remove `enforce: false`.';
  if (!fields.some(wasGuarded)) {
    const cause = 'With `enforce: false` nothing would be validated, because no field of this schema is guarded.';
    return [{ coordinate: 'options', cause, mend: 'Call applyValidation first, or remove `enforce: false`.' }];
  }
  const problems = fields
    .filter((one) => !wasGuarded(one) && (one.hasRules || validator.checksWholeMutations))
    .map(({ coordinate, hasRules }) => {
      const need = hasRules ? 'Its rules would not run' : 'It would run in a dry run or a refused atomic mutation';
      return { coordinate, cause: `${need}, because it is not guarded.`, mend };
    });
  const mutations = Object.values(validator.schema.getMutationType()?.getFields() ?? {});
  const losesDryRun = validator.schema.getDirective('dryRun') && delegates(validator);
  if (losesDryRun && mutations.some((field) => !attachedTo(field).isGuardedBeforeDelegation)) {
    problems.push({
      coordinate: '@dryRun',
      cause: 'A stitched schema does not forward it, so a subschema would run the mutation for real.',
      mend: 'Call applyValidation on the stitched schema too, or remove `enforce: false`.',
    });
  }
  return problems;
}
