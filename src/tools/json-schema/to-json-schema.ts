import type { GraphQLSchema } from 'graphql';
import type { JsonSchema } from '../../core/definition';
import type { Groups } from '../../core/groups';
import type { Mapping } from '../../core/mapping';
import { Model } from '../../core/model';
import { GROUPS, oneOrMany, TEXT } from '../../core/option-rows';
import { readOptions, type OptionTable } from '../../core/option-table';
import { throwIfAny } from '../../core/problem';
import { Planner } from '../../engine/plan/planner';
import { verifyModel } from '../../engine/verify';
import { plannerOf } from '../read-plan';
import { jsonSchemaOf, type TypeNotes } from '.';
import { attachedTo } from '../../graphql/schema/attached';
import { defaultValueOf } from '../../graphql/schema/defaults';
import { isAnySchema, type Input, type Member } from '../../graphql/schema/inputs';
import { VALIDATION_OPTIONS, type ValidationOptions } from '../../graphql/options';
import { readSchema, type SchemaReading } from '../../graphql/read/read-schema';

export interface JsonSchemaOptions extends ValidationOptions {
  /** An input type, or a field for its arguments: `Mutation.register`. */
  readonly type: string;
  /** Default: what `@validate` says for a field, and else `Default`. */
  readonly groups?: Groups;
  /** The custom scalars whose parsed value is the JSON that was sent. Default: `JSON` and `JSONObject`. */
  readonly jsonScalars?: readonly string[];
}

const JSON_SCHEMA_OPTIONS: OptionTable<JsonSchemaOptions> = {
  ...VALIDATION_OPTIONS,
  type: TEXT,
  groups: GROUPS,
  jsonScalars: oneOrMany(TEXT),
};

/** A description without the rule sentences that validation appended to it, since those cover all groups. */
function ownDescription(element: Input['holder'] | Member): string | undefined {
  return element.description?.replace(attachedTo(element).described ?? '', '');
}

function notesOf({ holder, members }: Input): TypeNotes {
  return {
    description: ownDescription(holder),
    fields: new Map(
      members.map((member) => [
        member.name,
        { description: ownDescription(member), defaultValue: defaultValueOf(member) },
      ]),
    ),
  };
}

export function jsonSchemaExporter(
  reading: SchemaReading,
  jsonScalars?: readonly string[],
): (type: string, groups: Groups | undefined) => JsonSchema {
  const planner = plannerOf(reading, []);
  const notes = new Map(reading.inputs.map((input) => [input.name, notesOf(input)]));
  const settings = { notes, jsonScalars, describe: reading.options.describe };
  return (type, groups) => jsonSchemaOf(planner, type, groups, settings);
}

/**
 * JSON Schema 2020-12 for an input of a schema, or for a type of a mapping. It rejects no value that the rules accept.
 * Lookups, providers and callbacks need not be given. Throws a `DeclarationError` for faulty rules.
 */
export function toJsonSchema(source: GraphQLSchema | Mapping, options: JsonSchemaOptions): JsonSchema {
  const { type, groups, jsonScalars, ...given } = readOptions(JSON_SCHEMA_OPTIONS, options);
  if (!type) throw new TypeError('toJsonSchema needs the option "type". Name an input type, or a field as Type.field.');
  if (!isAnySchema(source)) {
    const model = new Model([source, ...(given.mappings ?? [])], given);
    throwIfAny(verifyModel(model, { inSchema: false, knowsFunctions: false }));
    return jsonSchemaOf(new Planner(model.withAdvisories([])), type, groups, { describe: given.describe });
  }
  const reading = readSchema(source, given, { knowsFunctions: false });
  throwIfAny(reading.problems);
  return jsonSchemaExporter(reading, jsonScalars)(type, groups);
}
