import { checkedSteps } from '../../core/groups';
import type { Declarations, TypeDeclaration } from '../../core/mapping';
import { Model } from '../../core/model';
import { Engine } from '../../engine/engine';
import { Run } from '../../engine/run/run';
import type { Runner } from './judge';
import type { FieldSpec, TypeSpec } from './spec';
import { parseShape, type Types } from './types';

function declarationOf({ fields = {}, rules, groupSequence, validate }: TypeSpec, types: Types): TypeDeclaration {
  const table = <T>(pick: (field: FieldSpec) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, pick(field)]));
  return {
    shapes: table(({ type }) => parseShape(type, types)),
    properties: table((field) => field.rules ?? []),
    selections: table((field) => field.validate ?? {}),
    constraints: rules,
    groupSequence,
    selection: validate,
  };
}

function declarationsOf(types: Types): Declarations {
  return Object.fromEntries([...types].map(([name, type]) => [name, declarationOf(type, types)]));
}

/** Runs any rules, with the server's planner. */
export const plannedRunner: Runner = (name, groups, { types, settings, locale }) => {
  const engine = new Engine(new Model([declarationsOf(types)], settings));
  const { planner } = engine;
  const type = planner.model.type(name);
  const start = engine.starterOf(
    groups ? planner.object(type, checkedSteps(groups), settings.bail ?? false) : planner.operation(type),
  );
  return (values) => {
    const run = new Run(engine, values, undefined, Infinity, undefined);
    return engine.finish(start(run) ?? [], run, locale);
  };
};
