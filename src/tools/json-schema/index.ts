import type { JsonSchema } from '../../core/definition';
import { checkedSteps, type Groups } from '../../core/groups';
import { isArgumentsType, type Model } from '../../core/model';
import { suggestName } from '../../core/suggest';
import { knownGroups } from '../../engine/plan/survey';
import { Exporter, type ExportOptions } from './exporter';
import { selectedSteps } from './scopes';

export type { TypeNotes } from './wire';

/**
 * JSON Schema 2020-12 for a type of a sound model. It rejects no value that the engine accepts.
 * Without `groups`, it takes what `@validate` says for a field's arguments, and else `Default`.
 */
export function jsonSchemaOf(model: Model, typeName: string, groups?: Groups, options: ExportOptions = {}): JsonSchema {
  if (!model.declarations.has(typeName)) {
    const mend = suggestName(typeName, model.declarations.keys(), 'Name an input type, or a field as Type.field.');
    throw new TypeError(`There is no input "${typeName}". ${mend}`);
  }
  const type = model.type(typeName);
  const given = groups === undefined ? undefined : checkedSteps(groups);
  const known = knownGroups(model);
  const stray = given?.flat().find((group) => !known.has(group));
  if (stray !== undefined)
    throw new TypeError(`No rule is in the group "${stray}". ${suggestName(stray, known, 'Leave it out.')}`);
  const steps = given ?? selectedSteps(isArgumentsType(typeName) ? type.selection : undefined);
  return new Exporter(model, options).document(type, steps);
}
