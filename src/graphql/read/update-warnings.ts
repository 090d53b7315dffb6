// What keeps the rules of a type with `stored` from seeing the record.
import { DEFAULT_GROUP } from '../../core/groups';
import { coordinateOf, type Model, type TypeModel } from '../../core/model';
import { typesBelow } from '../../engine/plan/outer-reads';
import { readsOf } from '../../engine/plan/rule-reads';
import { hasDefault } from '../schema/defaults';
import type { Input } from '../schema/inputs';

/** A field that neither a rule nor a type in `rulesOf` knows may be an option of the operation, and no part of the record. */
function mattersToRules(name: string, type: TypeModel, model: Model): boolean {
  return (
    type.fields.some((field) => field.name === name && field.rules.length > 0) ||
    model.lendersOf(type.name).some((lender) => model.type(lender.type).shapes?.has(name)) ||
    type.allRules.some((rule) =>
      readsOf(rule, type.name, type.rules.includes(rule)).some(({ from, path }) => from === 'this' && path[0] === name),
    )
  );
}

function defaultWarnings({ members }: Input, type: TypeModel, model: Model): string[] {
  return members
    .filter((member) => type.stored && hasDefault(member) && mattersToRules(member.name, type, model))
    .map(
      ({ name }) =>
        `${coordinateOf(type.name, name)} has a default value, so an update that leaves it out sends that value in place of the stored one. Remove the default value.`,
    );
}

function dependsOnGroups({ stored, provider, allRules }: TypeModel): boolean {
  return stored !== undefined && !provider && allRules.some(({ memberOf }) => !memberOf.has(DEFAULT_GROUP));
}

function providerWarnings(type: TypeModel, model: Model): string[] {
  return type.fields
    .filter((field) => field.selection?.provider ?? type.selection?.provider)
    .flatMap((field) =>
      typesBelow(field, model)
        .filter(dependsOnGroups)
        .map(
          ({ name }) =>
            `The provider for ${coordinateOf(type.name, field.name)} sees only what is sent, and not the record that ${name} updates. Put it on ${name}, with @groupProvider.`,
        ),
    );
}

export function updateWarnings(inputs: readonly Input[], model: Model): string[] {
  return (model.hasStored ? inputs : []).flatMap((input) => {
    const type = model.type(input.name);
    return [...defaultWarnings(input, type, model), ...providerWarnings(type, model)];
  });
}
