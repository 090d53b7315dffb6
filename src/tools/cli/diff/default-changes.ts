import type { BoundRule } from '../../../core/definition';
import { DEFAULT_GROUP } from '../../../core/groups';
import { awaitedPaths, everyRule, optionsOfType } from '../../../core/rule';
import { innermostShape, shapeAt, type FieldShapes, type Shape } from '../../../core/shape';
import { analyseExpression } from '../../../expression';
import { isPlain } from '../../../graphql/read/default-values';
import { relativeMoment } from '../../../values/relative-dates';
import type { Note } from './change';
import { kindOf, type Demand } from './demands';
import { refusesAbsence } from './presence';
import { inWords } from './rule-changes';

/** A rule that runs, with the object that it can read as `this`. */
export interface Reader {
  readonly rule: BoundRule;
  readonly owner: Shape;
  /** Whether the rule's value is an input object. */
  readonly onObjects: boolean;
}

const BLIND_TO_FIELDS = ['notNull', 'notBlank', 'present', 'isNull', 'count', 'valid'];

function runsUserCode(rule: BoundRule): boolean {
  const hasFunction = (['callback', 'method', 'registry', 'schema'] as const).some(
    (type) => optionsOfType(rule, type).length > 0,
  );
  const isOwn = !kindOf(rule) && !rule.definition.constraints;
  return isOwn || hasFunction || optionsOfType(rule, 'expression').some((one) => typeof one !== 'string');
}

/** Whether start-up has tried the rule on its field's default value. */
function isTriedAtStart(rule: BoundRule): boolean {
  return (
    rule.memberOf.has(DEFAULT_GROUP) &&
    !runsUserCode(rule) &&
    isPlain(rule) &&
    !['past', 'future'].includes(rule.definition.name) &&
    !optionsOfType(rule, 'bound').some((bound) => relativeMoment(bound))
  );
}

/** Reports the field's own rules that may refuse a request without it, now that its default is `value`. */
export function judgeOmission(
  value: unknown,
  rules: readonly BoundRule[],
  demands: readonly Demand[],
  lead: string,
  note: Note,
): void {
  const tried = new Set(everyRule(rules.filter((rule) => everyRule([rule]).every(isTriedAtStart))));
  for (const demand of demands) {
    const { rule, guards } = demand;
    const refuses = value === undefined ? refusesAbsence(demand) : tried.has(rule) ? false : undefined;
    if (refuses === false) continue;
    const verb = refuses ? `${guards.length > 0 ? 'can refuse' : 'refuses'}` : 'may refuse';
    note(refuses ? 'breaking' : 'review', `${lead}, and ${inWords(rule)} ${verb} a request without it.`, rule);
  }
}

/** Whether a rule on another field, or on an object, may read the field of this name. */
export function mayRead({ rule, owner, onObjects }: Reader, name: string, fieldShapes: FieldShapes): boolean {
  if (runsUserCode(rule)) return true;
  const expressions = optionsOfType(rule, 'expression') as string[];
  if (expressions.some((source) => /(?<![.\w])(?:parent|args)\b/.test(source))) return true;
  const paths = [
    ...awaitedPaths(rule),
    ...[...rule.refs.values()].map(({ path }) => path.split(/\W+/)),
    ...expressions.flatMap((source) => analyseExpression(source).reads),
  ];
  const isLeaf = (shape: Shape | undefined): boolean => shape !== undefined && innermostShape(shape).kind !== 'object';
  if (paths.some((path) => path.includes(name) || !isLeaf(shapeAt(owner, path, fieldShapes)))) return true;
  if (!onObjects) return false;
  if (expressions.length > 0) return expressions.some((source) => /(?<![.\w])value\b/.test(source));
  return rule.children.length === 0 && !BLIND_TO_FIELDS.includes(rule.definition.name);
}
