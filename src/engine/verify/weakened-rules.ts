// Without `stored`, an update type cannot keep the rules that read several fields of the type that it copies.
import type { BoundRule } from '../../core/definition';
import { coordinateOf, type FieldModel, type Model, type TypeModel } from '../../core/model';
import { isWrittenAlike } from '../../core/same-rule';
import { pathsReadFromBelow } from '../plan/outer-reads';
import { readsOf } from '../plan/rule-reads';

const FIX =
  'If it is an update, add @stored, so that the rules see the stored values. If not, declare such a rule on it.';

/** The other fields that a rule reads. Undefined if it may read any. */
function fieldsReadBy(rule: BoundRule, type: TypeModel, field?: FieldModel): string[] | undefined {
  const paths = readsOf(rule, type.name, !field).flatMap(({ from, path }) => (from === 'this' ? [path] : []));
  if (paths.some((path) => path.length === 0)) return undefined;
  return [...new Set(paths.map(([name]) => String(name)))].filter((name) => name !== field?.name);
}

function isRepeatedIn({ rules }: TypeModel, { definition, options }: BoundRule): boolean {
  return rules.some((own) => own.definition === definition && isWrittenAlike(own.options, options));
}

function isUpdateOf({ shapes }: TypeModel, lender: TypeModel, isPartial: boolean): boolean {
  return (
    isPartial ||
    lender.fields.some(({ name, shape }) => shape?.nonNull && shapes?.has(name) && !shapes.get(name)?.nonNull)
  );
}

/**
 * The source type's rules that are not copied. A type that is not an update may just be a smaller input, so a rule that
 * reads a field that it lacks is not listed.
 */
function droppedRules(type: TypeModel, lender: TypeModel, isUpdate: boolean): string[] {
  const has = (name: string): boolean => type.shapes?.has(name) !== false;
  const onWholeType = lender.rules.filter((rule) => {
    const read = fieldsReadBy(rule, lender) ?? lender.fields.flatMap(({ name, isGetter }) => (isGetter ? [] : name));
    return !isRepeatedIn(type, rule) && (read.every(has) || (isUpdate && read.some(has)));
  });
  const onOtherFields = lender.fields
    .filter(({ name, isGetter }) => isUpdate && !isGetter && !has(name))
    .flatMap((field) =>
      field.rules
        .filter((rule) => fieldsReadBy(rule, lender, field)?.some(has) ?? true)
        .map(({ definition }) => `${definition.name} on ${coordinateOf(lender.name, field.name)}`),
    );
  return [...onWholeType.map(({ definition }) => `${definition.name} on ${lender.name}`), ...onOtherFields].map(
    (rule) => `${rule} is not copied`,
  );
}

/**
 * The getters and group choices that are not copied even with `stored`: they need the source's class or name its
 * groups.
 */
function uncopiedParts(type: TypeModel, lender: TypeModel): string[] {
  const getters = lender.fields.filter(
    ({ name, isGetter, isRecordOnly }) => isGetter && !isRecordOnly && !type.fields.some((own) => own.name === name),
  );
  const lacksChoice = (lender.sequence ?? lender.provider) && !(type.sequence ?? type.provider);
  return [
    ...getters.map(({ name }) => `the getter ${coordinateOf(lender.name, name)} is not copied`),
    ...(lacksChoice ? [`the group ${lender.sequence ? 'sequence' : 'provider'} of ${lender.name} is not copied`] : []),
  ];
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

function warningsOn(type: TypeModel, model: Model): string[] {
  const borrowings = model.lendersOf(type.name);
  if (borrowings.length === 0 && !type.allRules.some(({ isPartial }) => isPartial)) return [];
  const lenders = borrowings.map(({ type: name, partial }) => {
    const lender = model.type(name);
    return { lender, isUpdate: type.stored !== undefined || isUpdateOf(type, lender, partial) };
  });
  const warning = (losses: readonly string[], fix: string): string[] =>
    losses.length > 0 ? [`${type.name}: ${[...new Set(losses)].join('; ')}. ${fix}`] : [];
  const uncopied = lenders.flatMap(({ lender, isUpdate }) => (isUpdate ? uncopiedParts(type, lender) : []));
  const needingRecord = type.stored
    ? []
    : [
        ...lenders.flatMap(({ lender, isUpdate }) => droppedRules(type, lender, isUpdate)),
        ...weakenedRules(
          type,
          lenders.map(({ lender }) => lender),
          model,
        ),
      ];
  return [...warning(needingRecord, FIX), ...warning(uncopied, 'Declare that on this type too.')];
}

export function weakenedRuleWarnings(model: Model): string[] {
  const inSchema = model.allTypes.some(({ shapes }) => shapes);
  return model.allTypes.flatMap((type) => (inSchema && !type.shapes ? [] : warningsOn(type, model)));
}
