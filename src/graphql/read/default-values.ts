import { Transformer } from '../../engine/evaluate/transforms';
import type { BoundRule } from '../../core/definition';
import { DEFAULT_GROUP } from '../../core/groups';
import { coordinateOf, type FieldModel, type Model, type TypeModel } from '../../core/model';
import type { Problem } from '../../core/problem';
import { awaitedPaths, everyRule, isDeferred, optionsOfType, transformsIn } from '../../core/rule';
import { Engine } from '../../engine/engine';
import { contextOf } from '../../engine/plan/context';
import { scopeOf } from '../../engine/plan/scope';
import { isIssue, type Issue } from '../../engine/run/outcome';
import { Owner } from '../../engine/run/owner';
import { Run } from '../../engine/run/run';
import { defaultValueOf } from '../schema/defaults';
import type { Input } from '../schema/inputs';

/** Whether the rule can be tried on a default value: it names nothing that only a request has. */
export function isPlain(rule: BoundRule): boolean {
  const needsMore = (['expression', 'callback', 'method', 'schema'] as const).some(
    (type) => optionsOfType(rule, type).length > 0,
  );
  return (
    !needsMore &&
    !rule.definition.cascades &&
    !rule.definition.readsRecord &&
    !isDeferred(rule) &&
    rule.refs.size === 0 &&
    awaitedPaths(rule).length === 0
  );
}

class NeedsRequest extends Error {}

function needRequest(): never {
  throw new NeedsRequest();
}

/** Runs a rule on a default value. A rule that reads the request, a sibling or the clock is interrupted, and passes. */
function judge(rule: BoundRule, value: unknown, type: TypeModel, field: FieldModel, engine: Engine): Issue | undefined {
  const unknowable = new Proxy({}, { get: needRequest, has: needRequest, ownKeys: needRequest });
  const environment = {
    limits: engine.limits,
    load: undefined,
    settings: { clock: needRequest, timeZone: engine.settings.timeZone && needRequest },
  };
  const { planner, evaluator } = engine;
  const context = contextOf(planner.model, scopeOf([DEFAULT_GROUP], false), type, field);
  try {
    const run = new Run(environment, unknowable, unknowable, 1, needRequest);
    return evaluator
      .of(planner.rules([rule], context))(value, new Owner(unknowable, type.meaning, undefined), run, 0)
      ?.find(isIssue);
  } catch (error) {
    if (error instanceof NeedsRequest) return undefined;
    throw error;
  }
}

/** A default value that breaks its own field's rules would refuse every request that leaves the field out. */
export function defaultValueProblems(inputs: readonly Input[], model: Model, known: readonly Problem[]): Problem[] {
  const faulty = new Set(known.map(({ coordinate }) => coordinate));
  if (faulty.has('options')) return [];
  const withDefaults = inputs.filter(({ members }) => members.some((member) => defaultValueOf(member) !== undefined));
  if (withDefaults.length === 0) return [];
  const engine = new Engine(model);
  const transformer = new Transformer(model, engine.limits.maxDepth);
  return withDefaults.flatMap(({ name, members }) =>
    members.flatMap((member) => {
      const { name: fieldName } = member;
      const defaultValue = defaultValueOf(member);
      if (defaultValue === undefined) return [];
      const type = model.type(name);
      const field = type.fields.find((one) => one.name === fieldName);
      if (!field || type.selection?.skip || field.selection?.skip) return [];
      // Rules with a known problem are skipped, because they cannot be run safely.
      const owners = [...type.lineage, ...field.rules.map(({ owner }) => owner)];
      if (faulty.size > 0 && transformsIn(field.rules).length > 0) return [];
      if (owners.some((owner) => faulty.has(owner) || faulty.has(coordinateOf(owner, fieldName)))) return [];
      const coordinate = coordinateOf(name, fieldName);
      const transform = faulty.size === 0 ? transformer.ofField(type, field) : undefined;
      let value: unknown;
      try {
        value = transform ? transform(defaultValue) : defaultValue;
      } catch (error) {
        const cause = `A transform fails on the default value (${String(error)}).`;
        return [{ coordinate, cause, mend: 'Change the default value or the transform.' }];
      }
      return field.rules.flatMap((rule): Problem[] => {
        const issue = everyRule([rule]).every((one) => isPlain(one) && !one.severity)
          ? judge(rule, value, type, field, engine)
          : undefined;
        if (!issue) return [];
        const { message } = engine.reporter.violationOf(issue, engine.reporter.messagesFor(undefined));
        const { source } = rule.declared;
        const cause = `The default value breaks ${issue.rule.definition.name} ("${message}").`;
        return [{ coordinate, ...(source && { source }), cause, mend: 'Change the default value or the rule.' }];
      });
    }),
  );
}
