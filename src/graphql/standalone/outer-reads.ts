// A value that is validated alone has no `args` and no `parent`. A rule that needs them would pass in silence.
import { isNonNullType } from 'graphql';
import type { Model, TypeModel } from '../../core/model';
import { printPath } from '../../core/path';
import { pathBelowOrigin } from '../../core/reference';
import { innermostShape } from '../../core/shape';
import { readsOf, type Read } from '../../engine/plan/rule-reads';
import { typesAround } from '../../engine/plan/survey';
import { hasDefault } from '../schema/defaults';
import type { Input } from '../schema/inputs';

function typesWithin(root: TypeModel, model: Model): Set<TypeModel> {
  const reached = new Set([root]);
  for (const { shapes } of reached)
    for (const shape of [...(shapes?.values() ?? [])].map(innermostShape))
      if (shape.kind === 'object') reached.add(model.type(shape.name));
  return reached;
}

function readsIn({ name, allRules, stored }: TypeModel): Read[] {
  const reads = allRules.flatMap((rule) => readsOf(rule, name, false));
  const from = stored?.key.from;
  return stored && (from === 'args' || from === 'parent')
    ? [{ from, path: pathBelowOrigin(stored.key) }, ...reads]
    : reads;
}

/** Whether a request can leave the member out, so that the rule sees the same as it does here. */
function mayLack(outer: TypeModel, { path: [key] }: Read, inputs: readonly Input[]): boolean {
  if (key === undefined) return false;
  const member = inputs.find(({ name }) => name === outer.name)?.members.find(({ name }) => name === key);
  if (!member) return true;
  return !isNonNullType(member.type) && !hasDefault(member) && (!outer.stored || outer.stored.key.path === key);
}

/** Throws if a rule in the type reads something around it that every request has. */
export function refuseOuterReads(typeName: string, model: Model, inputs: readonly Input[]): void {
  const root = model.type(typeName);
  for (const type of typesWithin(root, model)) {
    for (const read of readsIn(type)) {
      if (read.from !== 'args' && (read.from !== 'parent' || type !== root)) continue;
      const around = typesAround(read.from, typeName, model);
      if (around.some((outer) => mayLack(outer, read, inputs))) continue;
      const example = around[0] ? `, as in validate('${around[0].name}', …)` : '';
      throw new TypeError(
        `${type.name} reads ${printPath([read.from, ...read.path])}, which a value of ${typeName} alone does not have. Validate what holds it${example}.`,
      );
    }
  }
}
