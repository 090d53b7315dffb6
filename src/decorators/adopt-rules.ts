import type { GraphQLSchema } from 'graphql';
import { DEFAULT_GROUP, toSequence, type Selection } from '../core/groups';
import type { AdoptedRules } from '../core/mapping';
import { coordinateOf } from '../core/model';
import { listOf } from '../core/value-type';
import type { ValidationOptions } from '../graphql/options';
import { attach, attachedTo } from '../graphql/schema/attached';
import { inputsOf, type Input } from '../graphql/schema/inputs';
import type { Class } from './classes';
import type { FieldMetadata, Member } from './metadata';
import type { SchemaClasses } from './read-decorators';
import { joinAdopted, readSources, type RuleSource } from './rule-source';
import type { SourceArgument, SourceClass, SourceField, SourceRequest } from './rule-source';

function selectionsOf({ holder }: Input): Selection[] {
  const { selection, selections = {}, groupSequence, groupProvider } = attachedTo(holder).declaration ?? {};
  const own = { sequence: groupSequence, provider: groupProvider as Selection['provider'] };
  return [own, ...Object.values(selections), ...(selection ? [selection] : [])];
}

function groupsAskedIn(
  inputs: readonly Input[],
  options: ValidationOptions,
): Pick<SourceRequest, 'askedGroups' | 'mixesDefault'> {
  const mapped = (options.mappings ?? []).flatMap((mapping) => Object.values(mapping));
  const selections = [
    ...inputs.flatMap(selectionsOf),
    ...mapped.map((one): Selection => ({
      sequence: one.groupSequence,
      provider: one.groupProvider as Selection['provider'],
    })),
  ];
  // A malformed step is reported with the schema's other problems.
  const steps = selections.flatMap(({ groups, sequence }) =>
    (sequence ? toSequence(sequence).steps : [groups ?? []]).map((step) =>
      listOf(step).filter((name) => typeof name === 'string'),
    ),
  );
  const meansDefault = (group: string): boolean => group === DEFAULT_GROUP || inputs.some(({ name }) => name === group);
  return {
    askedGroups: [...new Set(steps.flat())].filter((group) => group !== '' && !meansDefault(group)),
    mixesDefault:
      selections.some(({ provider }) => provider) || steps.some((step) => step.length > 1 && step.some(meansDefault)),
  };
}

/** The classes whose properties are an input's members, and its members that are no property. */
function classesOf(
  input: Input,
  schemaClasses: SchemaClasses,
  inputClass: Class | undefined,
): { classes: SourceClass[]; arguments: SourceArgument[] } {
  const { metadata, fields } = schemaClasses;
  const fieldOf = (member: Member, key: string): SourceField[] => {
    const type = input.members.find(({ name }) => name === key)?.type;
    const held = member.getType() as Class;
    const nested = metadata.inputNames.has(held) ? held : undefined;
    return type ? [{ key, coordinate: coordinateOf(input.name, key), type, nested }] : [];
  };
  const classOf = (target: Class, own: readonly FieldMetadata[]): SourceClass => ({
    target,
    fields: new Map(own.flatMap((one) => fieldOf(one, one.schemaName).map((field) => [one.name, field]))),
  });
  if (inputClass) return { classes: [classOf(inputClass, metadata.inputFieldsOf(inputClass))], arguments: [] };
  const parameters = fields.get(input.name)?.parameters ?? [];
  return {
    classes: parameters.flatMap(({ getArgsClass, intake }) => {
      const target = getArgsClass?.();
      if (!target) return [];
      return { ...classOf(target, metadata.argsFieldsOf(target)), intake: { ...intake, coordinate: input.name } };
    }),
    arguments: parameters.flatMap(({ argument, intake }) =>
      argument ? fieldOf(argument, argument.name).map((field) => ({ ...field, ...intake })) : [],
    ),
  };
}

/** Reads the `rulesFrom` sources for a schema: their warnings, and the rules for each input. */
export function readSchemaSources(
  schema: GraphQLSchema,
  schemaClasses: SchemaClasses,
  sources: readonly RuleSource[],
  options: ValidationOptions,
): { adopted: Map<Input, AdoptedRules[]>; warnings: readonly string[] } {
  const inputs = inputsOf(schema);
  const byName = new Map(
    [...schemaClasses.inputs].map((target) => [schemaClasses.metadata.typeNameOf(target), target]),
  );
  const found = inputs.map((input) => ({ input, ...classesOf(input, schemaClasses, byName.get(input.name)) }));
  const { rules, warnings } = readSources(sources, {
    classes: found.flatMap((one) => one.classes),
    arguments: found.flatMap((one) => one.arguments),
    inSchema: true,
    cascade: options.cascade ?? 'auto',
    makesInstances: schemaClasses.makesInstances ?? false,
    validatorOptions: schemaClasses.validatorOptions,
    isObserved: schemaClasses.isObserved === true || options.onValidated !== undefined,
    ...groupsAskedIn(inputs, options),
  });
  const rulesOf = (one: (typeof found)[number]): AdoptedRules[] =>
    [...one.classes, ...one.arguments].flatMap((holder) => rules.get(holder) ?? []);
  return { adopted: new Map(found.map((one) => [one.input, rulesOf(one)])), warnings };
}

/** Puts other libraries' rules on a schema that already has those of our decorators. */
export function adoptRules(...given: Parameters<typeof readSchemaSources>): void {
  const { adopted, warnings } = readSchemaSources(...given);
  let hasWarned = false;
  for (const [{ holder }, own] of adopted) {
    const { declaration, warnings: earlier = [] } = attachedTo(holder);
    if (!declaration || (hasWarned && own.length === 0)) continue;
    hasWarned = true;
    attach(holder, {
      warnings: [...earlier, ...warnings],
      declaration: own.length > 0 ? { ...declaration, adopted: joinAdopted(own) } : declaration,
    });
  }
}
