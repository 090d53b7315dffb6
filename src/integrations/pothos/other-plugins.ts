// What the other plugins of Pothos do to a schema, where that would lose a rule or misreport a refusal.
import type { BasePlugin, BuildCache, MergedPlugins, SchemaTypes } from '@pothos/core';
import type { GraphQLSchema } from 'graphql';
import { throwIfAny } from '../../core/problem';
import { isRecord, listOf } from '../../core/value-type';
import { checkedFields, listCoordinates, warningAbout, type CheckedField } from '../../graphql/enforce/checked-fields';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import type { ValidationOptions } from '../../graphql/options';
import { readModel } from '../../graphql/read/read-schema';
import { rememberWritten } from '../../graphql/read/remembered-rules';
import { attachedTo } from '../../graphql/schema/attached';
import { inputsOf, type Input } from '../../graphql/schema/inputs';

export const PLUGIN_NAME = 'verdict';

type Cache = BuildCache<SchemaTypes>;

function pluginNames(cache: Cache): readonly string[] {
  return cache.builder.options.plugins ?? [];
}

export function isListedAfterOurs(cache: Cache, name: string): boolean {
  return pluginNames(cache).indexOf(name) > pluginNames(cache).indexOf(PLUGIN_NAME);
}

export function pluginNamed(cache: Cache, name: string): BasePlugin<SchemaTypes> | undefined {
  return (cache.plugin as MergedPlugins<SchemaTypes>).plugins.find((plugin) => plugin.name === name);
}

/** add-graphql copies a schema's types without their directives, so those are read from the schema that it was given. */
export function keepRulesOfAddedSchema(schema: GraphQLSchema, cache: Cache, options: ValidationOptions): void {
  const added = (cache.builder.options as { add?: { schema?: GraphQLSchema } }).add?.schema;
  if (!added || !pluginNamed(cache, 'addGraphQL')) return;
  const { written, reader } = readModel(added, inputsOf(added), options);
  throwIfAny(reader.problems);
  rememberWritten({ inputs: inputsOf(schema), written });
}

/** add-graphql hands on the `extensions` that graphql made, which unlike a literal have no prototype. */
function hasUnreadDirectives({ holder, members }: Input): boolean {
  const isCopy = members.some(({ extensions: { pothosOptions } }) => {
    const given = isRecord(pothosOptions) && pothosOptions.extensions;
    return isRecord(given) && Object.getPrototypeOf(given) === null;
  });
  return isCopy && !attachedTo(holder).written;
}

function addedTypeWarnings({ reading }: SchemaValidator, cache: Cache): string[] {
  const unread = pluginNamed(cache, 'addGraphQL') ? reading.inputs.filter(hasUnreadDirectives) : [];
  if (unread.length === 0) return [];
  return [
    `add-graphql has copied ${listCoordinates(unread.map(({ name }) => name))} without directives, so any rules in them are lost. Give it the whole schema, as \`add: { schema }\`, or call applyValidation on that schema first.`,
  ];
}

function errorsPluginWarnings(validator: SchemaValidator, cache: Cache): string[] {
  const fields = checkedFields(validator).filter(({ field }) => field.extensions.pothosErrors);
  const [isInside, handles] = [isListedAfterOurs(cache, 'errors'), validator.options.onViolations !== undefined];
  const takesEveryError = ({ field }: CheckedField): boolean => listOf(field.extensions.pothosErrors).includes(Error);
  return [
    ...warningAbout(
      isInside && handles ? fields : [],
      (names) =>
        `An error that \`onViolations\` returns for ${names} will not become a member of the result's union. List the errors plugin before the plugin of graphql-verdict.`,
    ),
    ...warningAbout(
      !isInside && !handles ? fields.filter(takesEveryError) : [],
      (names) =>
        `The errors plugin turns every Error of ${names} into data, so clients lose the list of violations. List it after the plugin of graphql-verdict, or give \`onViolations\`.`,
    ),
  ];
}

/** `toSubGraphSchema` prints the SDL for composition after every plugin has run, so no plugin can change it. */
function federationWarnings({ schema, options }: SchemaValidator, cache: Cache): string[] {
  const directives = cache.options.extensions?.directives;
  const isLinked =
    (isRecord(directives) && 'link' in directives) ||
    listOf(directives).some((one) => isRecord(one) && one.name === 'link');
  if (!isLinked || !pluginNamed(cache, 'federation')) return [];
  const warnings = [
    schema.getDirective('dryRun') &&
      'A gateway that knows @dryRun and does not forward it makes this subgraph run the mutation for real. Remove `dryRun`, or compose only from a server with useValidation or validationPlugin, which hide the directive.',
    options.publishRules &&
      "With `publishRules` on the builder, this subgraph's whole schema may become readable through the supergraph. Give the option to useValidation or validationPlugin instead.",
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

/** Call this before the fields are guarded. */
export function warningsOfOtherPlugins(validator: SchemaValidator, cache: Cache): string[] {
  return [addedTypeWarnings, errorsPluginWarnings, federationWarnings].flatMap((find) => find(validator, cache));
}
