import type { Rule } from '../core/definition';
import { choosesGroups } from '../core/groups';
import type { LocatedSelection, TypeDeclaration } from '../core/mapping';
import type { Fault } from '../core/problem';
import { decoratorsInLineage, type AppliedDecorator } from './applied';
import { append, declareClass } from './class-declarations';
import { descendsFrom, isMethod, lineageOf, type Class } from './classes';
import type { ClassMetadata, Method, Parameter } from './metadata';

/** A field of an object type or an interface. */
export interface ResolvedField {
  readonly parameters: readonly Parameter[];
  /** The methods whose decorators apply to the field's arguments. */
  readonly methods: readonly (Method & { readonly parameters: readonly Parameter[] })[];
  /** The same field on the interfaces that its type implements. */
  readonly implements: readonly ResolvedField[];
}

/** The decorators on a field's methods and on their parameters, each with its parameter, if it has one. */
function decoratorsOfField(
  field: ResolvedField,
  metadata: ClassMetadata,
): Map<AppliedDecorator, Parameter | undefined> {
  const found = new Map<AppliedDecorator, Parameter | undefined>();
  const names = new Set(metadata.argumentsOf(field.parameters).map(({ name }) => name));
  if (names.size === 0) return found;
  for (const { target, methodName: name, parameters } of field.methods) {
    for (const applied of decoratorsInLineage(target)) {
      if (
        applied.member !== name ||
        applied.isHiddenFromGraphQL ||
        !isMethod(applied.target, name) ||
        found.has(applied)
      )
        continue;
      if (applied.index === undefined) {
        found.set(applied, undefined);
        continue;
      }
      // An overriding method may have moved or dropped the parameters of the method that it overrides.
      const isOverridden = !descendsFrom(applied.target, parameters[0]?.target as Class);
      const own = isOverridden ? metadata.parametersOf(applied.target, name) : [];
      const parameter = (own.length > 0 ? own : parameters).find(({ index }) => index === applied.index);
      const standsFor = parameter ? metadata.argumentsOf([parameter]) : [];
      if (standsFor.some((argument) => !isOverridden || names.has(argument.name))) found.set(applied, parameter);
    }
  }
  return found;
}

/** `@Validate` on a method's only `@Args()` parameter overrides the one on the method. */
function mergeSelections(outer: LocatedSelection | undefined, inner: LocatedSelection): LocatedSelection {
  return outer?.skip || !choosesGroups(inner) ? { ...outer, ...inner } : { bail: outer?.bail, ...inner };
}

const ARGS_NOT_ALONE: Fault = {
  cause: '@Validate on this @Args() parameter needs all the arguments, but the method has others.',
  mend: 'Move it to the method.',
};

/** The rules of a field's arguments, and the decorators that declare them. */
export function declareArguments(
  field: ResolvedField,
  metadata: ClassMetadata,
  refuse: (applied: AppliedDecorator, fault: Fault) => void,
): { declaration: TypeDeclaration; decorators: AppliedDecorator[] } {
  const decorators = decoratorsOfField(field, metadata);
  const constraints: Rule[] = [];
  const properties: Record<string, Rule[]> = {};
  const selections: Record<string, LocatedSelection> = {};
  let ofMethod: LocatedSelection | undefined;
  let stored: TypeDeclaration['stored'];
  let ofAllArguments: LocatedSelection | undefined;

  const selectForClass = (argsClass: Class, selection: LocatedSelection, applied: AppliedDecorator): void => {
    const names = new Set(metadata.argsFieldsOf(argsClass).map(({ schemaName }) => schemaName));
    if (metadata.argumentsOf(field.parameters).every(({ name }) => names.has(name))) {
      ofAllArguments = selection;
      return;
    }
    const declared = lineageOf(argsClass).map((one) => declareClass(one, metadata));
    const hasObjectRules = declared.some(
      (one) => [...(one.constraints ?? []), ...Object.keys(one.getters ?? {})].length,
    );
    if (hasObjectRules || selection.sequence || selection.provider) refuse(applied, ARGS_NOT_ALONE);
    else for (const name of names) if (!declared.some((one) => one.selections?.[name])) selections[name] = selection;
  };

  for (const parameter of field.parameters) {
    const { selection } = parameter;
    if (!selection) continue;
    if (field.parameters.every((other) => other === parameter || metadata.argumentsOf([other]).length === 0))
      ofMethod = selection;
    else for (const { name } of metadata.argumentsOf([parameter])) selections[name] = selection;
  }

  // The model copies an interface field's rules to its implementations, so here they would count twice.
  const inherited = new Set(field.implements.flatMap((one) => [...decoratorsOfField(one, metadata).keys()]));
  for (const [applied, parameter] of decorators) {
    if (inherited.has(applied)) continue;
    const name = parameter?.argument?.name;
    const argsClass = parameter?.getArgsClass?.();
    if (applied.kind === 'rule') {
      if (name === undefined) constraints.push(applied.rule);
      else append(properties, name, applied.rule);
    } else if (applied.kind === 'stored') stored = { ...applied.stored, source: applied.source };
    else if (applied.kind === 'selection') {
      const selection = { ...applied.selection, source: applied.source };
      if (argsClass) selectForClass(argsClass, selection, applied);
      else if (name === undefined) ofMethod = selection;
      else selections[name] = selection;
    }
  }
  const selection = ofAllArguments ? mergeSelections(ofMethod, ofAllArguments) : ofMethod;
  return {
    declaration: { constraints, properties, selections, selection, stored },
    decorators: [...decorators.keys()],
  };
}
