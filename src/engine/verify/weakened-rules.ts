// Without `stored`, an update type cannot keep the rules that read several fields of the type that it copies.
import type { BoundRule } from '../../core/definition';
import { coordinateOf, type FieldModel, type Model, type TypeModel } from '../../core/model';
import { isWrittenAlike } from '../../core/same-rule';
import { pathsReadFromBelow } from '../plan/outer-reads';
import { readsOf } from '../plan/rule-reads';

const FIX = 'Add @stored, so that the rules see the stored values of the fields that are not sent.';

/** The other fields that a rule reads. Undefined if it may read any. */
function fieldsReadBy(rule: BoundRule, type: TypeModel, field?: FieldModel): string[] | undefined {
  const paths = readsOf(rule, type.name, !field).flatMap(({ from, path }) => (from === 'this' ? [path] : []));
  if (paths.some((path) => path.length === 0)) return undefined;
  return [...new Set(paths.map(([name]) => String(name)))].filter((name) => name !== field?.name);
}

function isRepeatedIn({ rules }: TypeModel, { definition, options }: BoundRule): boolean {
  return rules.some((own) => own.definition === definition && isWrittenAlike(own.options, options));
}

function droppedRules(type: TypeModel, lender: TypeModel): string[] {
  const has = (name: string): boolean => type.shapes?.has(name) !== false;
  const onWholeType = lender.rules.filter((rule) => {
    const read = fieldsReadBy(rule, lender);
    return !isRepeatedIn(type, rule) && (!read?.length || read.some(has));
  });
  const onOtherFields = lender.fields
    .filter(({ name, isGetter }) => isGetter || !has(name))
    .flatMap((field) =>
      field.rules
        .filter((rule) => field.isGetter || (fieldsReadBy(rule, lender, field)?.some(has) ?? true))
        .map(({ definition }) => `${definition.name} on ${coordinateOf(lender.name, field.name)}`),
    );
  return [...onWholeType.map(({ definition }) => `${definition.name} on ${lender.name}`), ...onOtherFields].map(
    (rule) => `${rule} is not copied`,
  );
}

function weakenedRules(type: TypeModel, lenders: readonly TypeModel[], model: Model): string[] {
  const canBeLeftOut = (name: string): boolean => type.shapes?.get(name)?.nonNull !== true;
  const wasRequired = (name: string): boolean => lenders.some(({ shapes }) => shapes?.get(name)?.nonNull);
  return type.fields.flatMap((field) => {
    const named = (what: string, read: readonly string[] | undefined, isPartial: boolean): string[] => {
      if (read?.length === 0) return [];
      const involved = [...(read ?? type.fields.map(({ name }) => name)), field.name];
      const omitted = [...new Set(involved)].filter((name) => canBeLeftOut(name) && (isPartial || wasRequired(name)));
      const fields = read ? omitted.map((name) => `"${name}"`).join(' or ') : 'a field that it reads';
      return omitted.length > 0
        ? [`${what} ${coordinateOf(type.name, field.name)} is off or misled if ${fields} is not sent`]
        : [];
    };
    const copied = field.rules.filter(({ isPartial, owner }) => isPartial ?? !type.lineage.includes(owner));
    const fromBelow = lenders.some(({ shapes }) => shapes?.has(field.name))
      ? pathsReadFromBelow(type, field, model)
      : [];
    return [
      ...copied.flatMap((rule) =>
        named(`${rule.definition.name} on`, fieldsReadBy(rule, type, field), rule.isPartial === true),
      ),
      ...named(
        'a rule inside',
        fromBelow.flatMap((path) => path.slice(0, 1).map(String)),
        false,
      ),
    ];
  });
}

/** One warning for each type that has lost or loosened such rules. */
export function weakenedRuleWarnings(model: Model): string[] {
  const inSchema = model.allTypes.some(({ shapes }) => shapes);
  return model.allTypes.flatMap((type) => {
    if (type.stored ?? (inSchema && !type.shapes)) return [];
    const lenders = model.borrowingsOf(type.name).map((one) => model.type(one.type));
    if (lenders.length === 0 && !type.allRules.some(({ isPartial }) => isPartial)) return [];
    const losses = [...lenders.flatMap((lender) => droppedRules(type, lender)), ...weakenedRules(type, lenders, model)];
    return losses.length > 0 ? `${type.name}: ${[...new Set(losses)].join('; ')}. ${FIX}` : [];
  });
}
