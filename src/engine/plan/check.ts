import type { Finding } from '../../core/check';
import { parsePath, type Path } from '../../core/path';
import type { BoundRule } from '../../core/rule';
import { enumNamer } from '../../core/shape';
import { isPromiseLike } from '../../core/value-type';
import { atOwner, below, join, later, whenResolved, type Outcome } from '../run/outcome';
import type { Run } from '../run/run';
import { tooDeep, type Check, type Node, type Step } from './node';
import { withShape, type Site } from './site';
import { isDeferred, optionsOfType } from './traits';

function toPath(path: Path | string | undefined): Path {
  return typeof path === 'string' ? parsePath(path) : (path ?? []);
}

function isFinding(found: unknown): found is Finding {
  if (typeof found !== 'object' || found === null) return false;
  return 'code' in found ? typeof found.code === 'string' : 'constraints' in found || 'groups' in found;
}

function follow(
  finding: Finding,
  rule: BoundRule,
  site: Site,
  ...[value, parent, run, depth]: Parameters<Step>
): Outcome {
  if ('code' in finding) {
    if (finding.code === 'INVALID_TYPE' || finding.code === 'TOO_DEEP') run.needsTidying = true;
    const { path, sibling } = finding;
    if (sibling !== undefined) return atOwner(below(toPath(sibling), [run.issue(rule, finding, undefined)]));
    return path === undefined
      ? [run.issue(rule, finding, value)]
      : below(toPath(path), [run.issue(rule, finding, undefined)]);
  }
  if ('constraints' in finding) {
    if (depth >= site.planner.limits.maxDepth) return tooDeep(run);
    const found = site.planner
      .late(finding.constraints, rule, withShape(site, undefined))
      ?.run(finding.value, parent, run, depth + 1);
    return found && below(toPath(finding.path), found);
  }
  if (!site.type)
    throw new TypeError(`"${rule.definition.name}" returned groups, but there is no object to validate again.`);
  const node = site.planner.chosen(site.type, finding.groups, site.bail);
  if (!node || !run.visit(parent, node)) return undefined;
  run.needsTidying = true;
  const found = node.run(parent, undefined, run, depth);
  return found && atOwner(found);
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
    if (isFinding(found)) return follow(found, rule, site, value, parent, run, depth);
    if (found === undefined || found === null) return undefined;
    if (isPromiseLike(found)) return whenResolved(found, (resolved) => absorb(resolved, value, parent, run, depth));
    if (!Array.isArray(found)) {
      throw new TypeError(
        `The check of "${definition.name}" returned a ${typeof found}. Return { code }, a list of those, or undefined.`,
      );
    }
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
  return { run, form: { kind: 'check', check, options, checksNull, absorb } };
}
