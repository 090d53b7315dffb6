import { isNonNullType } from 'graphql';
import { coordinateOf, type TypeModel } from '../../core/model';
import { everyRule } from '../../core/rule';
import { isPlain } from '../../graphql/read/default-values';
import type { SchemaReading } from '../../graphql/read/read-schema';

function mayReadSeveralFields({ rules, fields }: TypeModel): boolean {
  const ofFields = everyRule(fields.flatMap((field) => field.rules));
  return rules.length > 0 || ofFields.some((rule) => !isPlain(rule) && !rule.definition.cascades);
}

/**
 * With `disableInferringDefaultValues`, a property's initial value is no default value in the schema. The resolver gets
 * it for a field that the client leaves out, while the rules find that field absent.
 */
export function initialiserWarnings({ inputs, model }: SchemaReading): string[] {
  return inputs.flatMap(({ name, members }) => {
    const type = members.length > 0 ? model.type(name) : undefined;
    if (!type?.instantiate || !mayReadSeveralFields(type)) return [];
    const instance = type.instantiate({}) as Record<string, unknown>;
    return members
      .filter(
        (one) => !isNonNullType(one.type) && one.defaultValue === undefined && (instance[one.name] ?? null) !== null,
      )
      .map(
        (one) =>
          `If ${coordinateOf(name, one.name)} is left out, its rules and those around it find it absent, but the resolver gets the property's initial value, because of disableInferringDefaultValues. Give that value as @Field({ defaultValue }).`,
      );
  });
}
