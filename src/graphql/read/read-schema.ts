import type { GraphQLSchema } from 'graphql';
import type { Catalogue } from '../../constraints/catalogue';
import type { Declarations, TypeDeclaration } from '../../core/mapping';
import { Model } from '../../core/model';
import { checkOptions } from '../../core/option-table';
import type { Problem } from '../../core/problem';
import { verifyModel } from '../../engine/verify';
import { modelWarnings } from '../../engine/verify/warnings';
import { ConstraintDirectiveReader } from '../constraint-directive/reader';
import { directiveNames } from '../directives/names';
import { DirectiveReader } from '../directives/reader';
import { mergeOptions, VALIDATION_OPTIONS, type ValidationOptions } from '../options';
import { publishedOptions } from '../publish/published-options';
import { attachedTo } from '../schema/attached';
import { inputsOf, type Input } from '../schema/inputs';
import { createAttachedReader } from './attached-declarations';
import { defaultValueProblems } from './default-values';
import { earlierOptions } from './merged-schemas';
import { filledFrom } from './remembered-rules';
import { requiredInUpdates } from './required-in-updates';
import { updateWarnings } from './update-warnings';
import { idleRuleWarnings, unknownScalarWarnings } from './warnings';

export interface SchemaReading {
  readonly schema: GraphQLSchema;
  /** The given options, on top of those that `applyValidation` left on the schema. */
  readonly options: ValidationOptions;
  /** The given options alone. */
  readonly given: ValidationOptions;
  readonly model: Model;
  readonly catalogue: Catalogue;
  readonly inputs: readonly Input[];
  /** The declarations from directives. */
  readonly written: Declarations;
  /** The model must not be run if there is any problem. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
}

/** Gathers a schema's rules from directives, decorators and mappings, without checking them. */
export function readModel(
  schema: GraphQLSchema,
  inputs: readonly Input[],
  options: ValidationOptions,
  knowsFunctions = true,
): { model: Model; catalogue: Catalogue; reader: DirectiveReader; written: Declarations } {
  const names = directiveNames(schema, options.constraints);
  const formats = options.formats ?? (knowsFunctions ? {} : undefined);
  const reader = new DirectiveReader(names, new ConstraintDirectiveReader(schema, formats));
  reader.refuseOnDirectives(schema);

  const attachedDeclarations = createAttachedReader(inputs);
  const written = Object.create(null) as Record<string, TypeDeclaration>;
  const attached: Declarations[] = [];
  for (const input of inputs) {
    const declaration = reader.declarationOf(input);
    if (!declaration) continue;
    written[input.name] = filledFrom(declaration, attachedTo(input.holder).written);
    attached.push(attachedDeclarations(input));
  }
  const sources = [written, ...attached, ...(options.mappings ?? [])];
  const declared = new Model(sources, options);
  const model = declared.hasStored ? new Model([...sources, requiredInUpdates(declared)], options) : declared;
  return { model, catalogue: names.catalogue, reader, written };
}

/**
 * Gathers a schema's rules and checks them. It changes nothing.
 * A tool that has no lookups, providers or callbacks at hand passes `knowsFunctions: false`.
 */
export function readSchema(
  schema: GraphQLSchema,
  unchecked: ValidationOptions = {},
  { knowsFunctions: hasFunctions = true } = {},
): SchemaReading {
  const { options: given, faults } = checkOptions(VALIDATION_OPTIONS, unchecked);
  // A faulty table of functions is dropped, so the rules that name its entries must not be reported as well.
  const knowsFunctions = hasFunctions && faults.length === 0;
  const inputs = inputsOf(schema);
  const published = publishedOptions(schema);
  const stored = checkOptions(VALIDATION_OPTIONS, published);
  const options = mergeOptions([stored.options, ...earlierOptions(inputs), given]);
  const { model, catalogue, reader, written } = readModel(schema, inputs, options, knowsFunctions);
  const problems = [
    ...[...stored.faults, ...faults].map((fault) => ({ coordinate: 'options', ...fault })),
    ...reader.problems,
    ...verifyModel(model, { inSchema: true, knowsFunctions }),
  ];
  // A pulled schema's defaults were already checked by its server, with transforms that only the server has.
  if (!published) problems.push(...defaultValueProblems(inputs, model, problems));
  const warnings = [
    ...reader.warnings,
    ...new Set(inputs.flatMap(({ holder }) => attachedTo(holder).warnings ?? [])),
    ...(problems.length > 0
      ? []
      : [...modelWarnings(model), ...idleRuleWarnings(model), ...updateWarnings(inputs, model)]),
  ];
  return {
    schema,
    options,
    given,
    model,
    catalogue,
    inputs,
    written,
    problems: problems.map((one) => reader.withClashHint(one)),
    warnings: [...warnings, ...unknownScalarWarnings(schema, options)],
  };
}
