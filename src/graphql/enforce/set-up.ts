// Start-up warnings about how the validation wrappers combine with other tools that have changed the schema.
import { DirectiveLocation, type GraphQLSchema } from 'graphql';
import { coordinateOf } from '../../core/model';
import type { Problem } from '../../core/problem';
import { looksLikeOurDryRun } from '../directives/type-defs';
import type { ValidationOptions } from '../options';
import { earlierOptions } from '../read/merged-schemas';
import { attachedTo, type ResolverKey } from '../schema/attached';
import type { Field } from '../schema/inputs';
import { checkedFields, listCoordinates, warningAbout, wasGuarded, type CheckedField } from './checked-fields';
import { delegates } from './out-of-reach';
import type { SchemaValidator } from './schema-validator';

export type FunctionOf = (field: Field, key: ResolverKey) => unknown;

/**
 * Whether another function has replaced the validation wrapper. Whether it still calls the wrapper cannot be detected.
 */
function wasWrappedSince({ field }: CheckedField, functionOf: FunctionOf): boolean {
  const { wrappers = [] } = attachedTo(field);
  // Apollo wraps every resolver of a schema that it has served.
  if (wrappers.every(({ guard }) => guard?.isPerServer)) return false;
  return wrappers.some(({ key }) => {
    const found = functionOf(field, key);
    return found !== undefined && !wrappers.some(({ resolver }) => resolver === found);
  });
}

/** graphql-middleware's `applyMiddleware` leaves this property on its result. */
function hasMiddleware(schema: GraphQLSchema): boolean {
  return 'fragmentReplacements' in schema;
}

/** Call this before the fields are wrapped. */
export function orderWarnings(
  validator: SchemaValidator,
  functionOf: FunctionOf = (field, key): unknown => field[key],
): string[] {
  const fields = checkedFields(validator).filter(({ hasRules }) => hasRules);
  const { lookups = {}, authorize } = validator.options;
  const mayRevealRecords = hasMiddleware(validator.schema) && !authorize && Object.keys(lookups).length > 0;
  return [
    ...warningAbout(
      fields.filter((one) => wasWrappedSince(one, functionOf)),
      (names) =>
        `The resolvers of ${names} were wrapped or replaced after validation was applied. Applying it again runs their rules before any access check in those wrappers. To keep the order, apply it once, and give the plugin \`enforce: false\`.`,
    ),
    ...warningAbout(
      fields.filter((one) => mayRevealRecords && !wasGuarded(one)),
      (names) =>
        `The rules of ${names} run before graphql-middleware, so a caller whom it would refuse can probe the lookups among them. Check access in \`authorize\`, or call applyValidation before applyMiddleware and give the plugin \`enforce: false\`.`,
    ),
  ];
}

/** Warns that in a merged schema, a field from none of the validated schemas gets the last `authorize` among them. */
export function unownedWarnings(validator: SchemaValidator, given: ValidationOptions): string[] {
  const choices = new Set(earlierOptions(validator.reading.inputs).flatMap(({ authorize }) => authorize ?? []));
  const unowned = checkedFields(validator).filter(({ field }) => !attachedTo(field).options);
  return warningAbout(
    given.authorize || choices.size < 2 ? [] : unowned,
    (names) =>
      `The merged schemas differ in \`authorize\`, and only the last one's is used for what none of them has: ${names}. Call applyValidation on that part before merging, with its own \`authorize\`.`,
  );
}

/** A mutation under `@dryRun` is never executed, even if the directive is the schema's own: a client may rely on that. */
export function ownDryRunWarnings({ schema }: SchemaValidator): string[] {
  const directive = schema.getDirective('dryRun');
  if (!directive?.locations.includes(DirectiveLocation.MUTATION) || looksLikeOurDryRun(directive)) return [];
  return [
    'The schema defines a @dryRun of its own, but a mutation that uses it is only validated, and no resolver runs. If your resolvers are to see the directive, give it another name. Otherwise remove the definition, and use the option `dryRun`.',
  ];
}

/** Problems for the fields that would go unchecked under `enforce: false`, where the server adds no wrappers. */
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

/** Warns of `report` rules and `reportOnly` without `onValidated`, the only hook that receives their violations. */
export function unobservedWarnings({ options, checker }: SchemaValidator): string[] {
  if (options.onValidated) return [];
  const reporting = checker.model.allTypes.flatMap(({ allRules }) =>
    allRules.filter(({ severity }) => severity === 'report'),
  );
  const names = listCoordinates([...new Set(reporting.map(({ owner, field }) => coordinateOf(owner, field)))]);
  return [
    ...(names
      ? [
          `The rules with the severity "report" on ${names} do not run, because nobody would hear of them. Give the option \`onValidated\`.`,
        ]
      : []),
    ...(options.reportOnly
      ? ['With `reportOnly` and no `onValidated`, nobody hears of invalid input. Give the option `onValidated`.']
      : []),
  ];
}

/** Warns of options that only the plugin has, since subscriptions often arrive over a WebSocket and bypass it. */
export function serverOnlyWarnings(
  given: ValidationOptions,
  ofSchema: SchemaValidator,
  ofServer: SchemaValidator,
): string[] {
  if (ofSchema === ofServer || !ofSchema.schema.getSubscriptionType()) return [];
  return (['authorize', 'mappings', 'reportOnly'] as const)
    .filter((name) => given[name] && !ofSchema.options[name])
    .map(
      (name) =>
        `The plugin's \`${name}\` holds only for its own server's requests. If graphql-ws or another transport uses this schema too, give the option to applyValidation.`,
    );
}
