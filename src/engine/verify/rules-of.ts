import type { TypeDeclaration } from '../../core/mapping';
import { Model, type TypeModel } from '../../core/model';
import type { Fault } from '../../core/problem';
import { borrowingsOf } from '../../core/rules-of';
import { printShape, type Shape } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { isRecord, listOf } from '../../core/value-type';

/** An update type usually has looser fields than its source, and may hold update types of its own. */
function haveSameKind(one: Shape, other: Shape): boolean {
  if (one.kind === 'list' || other.kind === 'list')
    return one.kind === 'list' && other.kind === 'list' && haveSameKind(one.of, other.of);
  return one.name === other.name || (one.kind === 'object' && other.kind === 'object');
}

function isWellFormed(given: unknown): boolean {
  if (!isRecord(given)) return typeof given === 'string';
  const { type, partial = false, ...others } = given;
  return typeof type === 'string' && typeof partial === 'boolean' && Object.keys(others).length === 0;
}

function leadsBack(start: string, source: string, model: Model): boolean {
  const reached = new Set([source]);
  for (const name of reached) for (const { type } of model.borrowingsOf(name)) reached.add(type);
  return reached.has(start);
}

function* fieldFaults(type: TypeModel, source: TypeModel): Generator<Fault> {
  if (!type.shapes) return;
  const shared = source.fields.filter(({ name, isGetter }) => !isGetter && type.shapes?.has(name));
  if (shared.length === 0)
    yield {
      cause: `It takes the rules of ${source.name}, but the two have no field in common.`,
      mend: 'Name another type.',
    };
  for (const { name, shape, rules } of shared) {
    const own = type.shapes.get(name) as Shape;
    if (!shape || haveSameKind(own, shape) || rules.length === 0) continue;
    yield {
      cause: `Its field "${name}" is ${printShape(own)}, but would take the rules for the ${printShape(shape)} of ${source.name}.`,
      mend: 'Give both fields the same type, or rename one.',
    };
  }
}

export function* rulesOfFaults(type: TypeModel, declaration: TypeDeclaration, model: Model): Generator<Fault> {
  if (!listOf(declaration.rulesOf ?? []).every(isWellFormed)) {
    yield { cause: 'rulesOf is malformed.', mend: 'Give the name of a type, or { type, partial: true }.' };
    return;
  }
  for (const { type: name } of borrowingsOf(declaration)) {
    if (!model.declarations.has(name)) {
      const mend = suggestName(name, model.declarations.keys(), 'Name an input type.');
      yield { cause: `It takes the rules of "${name}", but there is no such input type.`, mend };
    } else if (leadsBack(type.name, name, model)) {
      yield { cause: `It takes its own rules, through "${name}".`, mend: 'Remove one rulesOf.' };
    } else yield* fieldFaults(type, model.type(name));
  }
}
