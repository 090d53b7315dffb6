import { listGroups } from '../../../core/describe';
import { isArgumentsType } from '../../../core/hierarchy';
import { coordinateOf } from '../../../core/model';
import { printLocation } from '../../../core/problem';
import { suggestName } from '../../../core/suggest';
import { knownGroups, namedGroups } from '../../../engine/plan/survey';
import { unknownGroup } from '../../../engine/verify/groups';
import type { SchemaReading } from '../../../graphql/read/read-schema';
import { plannerOf } from '../../read-plan';
import {
  Explainer,
  explainTransforms,
  type ExplainedField,
  type ExplainedPass,
  type ExplainedRule,
} from '../explanation';
import { UsageError, type Paint, type Report } from '../report';
import { onOneLine } from '../terminal';

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function ruleLine({ constraint, description, groups, notes, declaredOn, source }: ExplainedRule, paint: Paint): string {
  const place = (source && printLocation(source)) || declaredOn;
  return `${constraint}: ${description} ${paint('dim', `[${[groups.join(', '), ...notes].filter(Boolean).join('; ')}] ${place}`)}`;
}

function fieldLines(field: ExplainedField, paint: Paint): string[] {
  return [
    `${paint('bold', field.coordinate)} ${field.type ?? ''}`,
    ...indented([
      ...field.rules.map((rule) => ruleLine(rule, paint)),
      ...field.nested.flatMap((pass) => passLines(pass, paint)),
      ...(field.asAbove ? [`${field.asAbove}, as above`] : []),
    ]),
  ];
}

function passLines({ groups, step, provider, stored, bail, rules, fields }: ExplainedPass, paint: Paint): string[] {
  const load = stored ? [`The lookup ${stored.lookup} loads the record for ${stored.key}, or it is NOT_FOUND.`] : [];
  if (rules.length + fields.length === 0) return load;
  const chosen = provider ? `the groups that the provider ${provider} chooses` : listGroups(groups);
  const order = step
    ? `Step ${step.index} of ${step.of}${step.index > 1 ? ', if the earlier ones pass' : ''}, in`
    : 'In';
  const heading = `${order} ${chosen}${bail ? ", up to each field's first violation" : ''}:`;
  return [
    ...load,
    heading,
    ...indented([
      ...rules.map((rule) => ruleLine(rule, paint)),
      ...fields.flatMap((field) => fieldLines(field, paint)),
    ]),
  ];
}

export function explainReport(
  reading: SchemaReading,
  coordinate: string,
  groups: readonly string[] | undefined,
): Report {
  const { model, inputs } = reading;
  const targets = new Map(
    inputs.flatMap(({ name, members }) =>
      [undefined, ...members.map((member) => member.name)].map(
        (only) => [coordinateOf(name, only), { name, only }] as const,
      ),
    ),
  );
  const target = targets.get(coordinate);
  if (!target) {
    const operations = [...targets.keys()].filter((one) => one.endsWith(`.${coordinate}`));
    const mend = suggestName(coordinate, operations.length > 0 ? operations : targets.keys());
    throw new UsageError(`The schema has no input type, field or argument "${coordinate}". ${mend}`);
  }
  const known = knownGroups(model);
  const stray = groups?.find((group) => !known.has(group));
  if (stray !== undefined) throw new UsageError(Object.values(unknownGroup(stray, known)).join(' '));
  const type = model.type(target.name);
  if (groups && isArgumentsType(type.name))
    throw new UsageError('An operation chooses its own groups. Leave --groups out.');
  const planner = plannerOf(reading);
  const plans = isArgumentsType(type.name)
    ? [planner.operation(type)]
    : (groups ? [groups] : namedGroups(model).map((group) => [group])).map(
        (asked) => planner.typePlan(type, asked, model.settings.bail ?? false).plan,
      );
  const explainer = new Explainer(planner);
  const passes = plans.flatMap((plan) => explainer.passes(type, plan, target.only));
  const transforms = explainTransforms(model, type, target.only);
  return {
    hasFindings: false,
    json: { coordinate, ...(transforms.length > 0 && { transforms }), passes },
    lines: (paint) =>
      [
        paint('bold', coordinate),
        ...indented(
          transforms.length > 0
            ? ['Before any rule:', ...indented(transforms.flatMap((field) => fieldLines(field, paint)))]
            : [],
        ),
        ...indented(passes.length > 0 ? passes.flatMap((pass) => passLines(pass, paint)) : ['No rule runs.']),
      ].map(onOneLine),
  };
}
