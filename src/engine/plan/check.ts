import type { Delegation, Failure, Revalidation } from '../../core/check';
import { parsePath, type Path } from '../../core/path';
import type { BoundRule } from '../../core/rule';
import { enumNamer } from '../../core/shape';
import { isPromiseLike, isRecord } from '../../core/value-type';
import { atOwner, below, join, later, whenResolved, type Outcome } from '../run/outcome';
import type { Run } from '../run/run';
import { tooDeep, type Check, type Node, type Step } from './node';
import { withShape, type Site } from './site';
import { isDeferred, optionsOfType } from './traits';

function toPath(path: Path | string | undefined): Path {
  return typeof path === 'string' ? parsePath(path) : (path ?? []);
}

function report(failure: Failure, rule: BoundRule, value: unknown, run: Run): Outcome {
  const { code, path, sibling } = failure;
  if (code === 'INVALID_TYPE' || code === 'TOO_DEEP') run.needsTidying = true;
  if (path === undefined && sibling === undefined) return [run.issue(rule, failure, value)];
  const items = below(toPath(sibling ?? path), [run.issue(rule, failure, undefined)]);
  return sibling === undefined ? items : atOwner(items);
}

function delegating({ value, constraints, path }: Delegation, rule: BoundRule, site: Site): Step {
  return (_value, parent, run, depth) => {
    if (depth >= site.planner.limits.maxDepth) return tooDeep(run);
    const found = site.planner.late(constraints, rule, withShape(site, undefined))?.run(value, parent, run, depth + 1);
    return found && below(toPath(path), found);
  };
}

function revalidating({ groups }: Revalidation, rule: BoundRule, { planner, type, bail }: Site): Step {
  if (!type) throw new TypeError(`"${rule.definition.name}" returned groups, but there is no object to validate.`);
  const node = planner.chosen(type, groups, bail);
  return (_value, parent, run, depth) => {
    if (!node || !run.visit(parent, node)) return undefined;
    run.needsTidying = true;
    const found = node.run(parent, undefined, run, depth);
    return found && atOwner(found);
  };
}

/** What a check may ask of the engine, besides reporting a failure. */
function followUp(found: unknown, rule: BoundRule, site: Site): Step {
  if (isRecord(found) && 'constraints' in found) return delegating(found as unknown as Delegation, rule, site);
  if (isRecord(found) && 'groups' in found) return revalidating(found as unknown as Revalidation, rule, site);
  const came = isRecord(found) ? 'an object without a code' : `a ${typeof found}`;
  throw new TypeError(
    `The check of "${rule.definition.name}" returned ${came}. Return { code }, a list of those, or undefined.`,
  );
}

/** Plans a constraint that has a `check`. */
export function planCheck(rule: BoundRule, site: Site): Node {
  const { definition } = rule;
  const { checksNull = false } = definition;
  const options: unknown = definition.prepare ? definition.prepare(rule.options, site) : rule.options;
  const nameOf = definition.internalValues ? undefined : enumNamer(site.shape);
  const plain = definition.check as Check;
  const check: Check = nameOf ? (value, ...rest): unknown => plain(nameOf(value), ...rest) : plain;

  const absorb = (found: unknown, value: unknown, parent: unknown, run: Run, depth: number): Outcome => {
    if (found === undefined || found === null) return undefined;
    if (typeof (found as Partial<Failure>).code === 'string') return report(found as Failure, rule, value, run);
    return absorbRare(found, value, parent, run, depth);
  };
  const absorbRare: typeof absorb = (found, value, parent, run, depth) => {
    if (isPromiseLike(found)) return whenResolved(found, (resolved) => absorb(resolved, value, parent, run, depth));
    if (!Array.isArray(found)) return followUp(found, rule, site)(value, parent, run, depth);
    let outcome: Outcome;
    for (const one of found) {
      const items = absorb(one, value, parent, run, depth);
      if (items) outcome = join(outcome, items);
      if (run.stopped) break;
    }
    return outcome;
  };

  const skips = (value: unknown): boolean => !checksNull && (value === null || value === undefined);
  if (isDeferred(rule)) {
    // A rule that names its fields has waited for just those.
    const needsValid = optionsOfType(rule, 'field').length > 0 ? 'value' : 'contents';
    const run: Step = (value, parent, state, depth) =>
      skips(value)
        ? undefined
        : later(
            async (settle) =>
              settle(absorb(await check(value, options, state.deferredTools(), parent), value, parent, state, depth)),
            needsValid,
          );
    return { run };
  }
  const run: Step = (value, parent, state, depth) => {
    const found = skips(value) ? undefined : check(value, options, state, parent);
    return found === undefined ? undefined : absorb(found, value, parent, state, depth);
  };
  const passesIfMatching = nameOf ? undefined : definition.passesIfMatching?.(options);
  return { run, form: { kind: 'check', check, options, checksNull, passesIfMatching, absorb } };
}
