import type { LocatedSelection, TypeDeclaration } from '../../core/mapping';
import type { Fault } from '../../core/problem';
import type { Rule } from '../../core/rule';
import { choosesGroups } from '../../engine/plan/selection';
import { append, declareClass } from './class-declarations';
import { descendsFrom, isMethod, lineageOf, type Class } from './classes';
import { marksInLineage, type Mark } from './marks';
import { argsClassOf, argumentOf, type Metadata, type Parameter } from './metadata';
import type { OutlinedField } from './outline';

/** The marks on a field's methods and on their parameters, each with the parameter that it stands for. */
function marksOfField(field: OutlinedField, metadata: Metadata): Map<Mark, Parameter | undefined> {
  const found = new Map<Mark, Parameter | undefined>();
  const names = new Set(metadata.argumentsOf(field.parameters).map(({ name }) => name));
  if (names.size === 0) return found;
  for (const { target, name, parameters } of field.methods) {
    for (const mark of marksInLineage(target)) {
      if (mark.member !== name || mark.isOutOfReach || !isMethod(mark.target, name) || found.has(mark)) continue;
      if (mark.index === undefined) {
        found.set(mark, undefined);
        continue;
      }
      // A method that was declared again may have moved or dropped its parent's arguments.
      const isOverridden = !descendsFrom(mark.target, parameters[0]?.target as Class);
      const own = isOverridden ? metadata.parametersOf(mark.target, name) : [];
      const parameter = (own.length > 0 ? own : parameters).find(({ index }) => index === mark.index);
      const standsFor = parameter ? metadata.argumentsOf([parameter]) : [];
      if (standsFor.some((argument) => !isOverridden || names.has(argument.name))) found.set(mark, parameter);
    }
  }
  return found;
}

/** Puts the choice for the only `@Args()` parameter on top of the method's. */
function overlay(outer: LocatedSelection | undefined, inner: LocatedSelection): LocatedSelection {
  return outer?.skip || !choosesGroups(inner) ? { ...outer, ...inner } : { bail: outer?.bail, ...inner };
}

const ARGS_NOT_ALONE: Fault = {
  cause: '@Validate on this @Args() parameter needs all the arguments, but the method has others.',
  mend: 'Move it to the method.',
};

/** What the decorators on a field's methods and parameters say, and which marks those are. */
export function declareArguments(
  field: OutlinedField,
  metadata: Metadata,
  refuse: (mark: Mark, fault: Fault) => void,
): { declaration: TypeDeclaration; marks: Mark[] } {
  const marks = marksOfField(field, metadata);
  const constraints: Rule[] = [];
  const properties: Record<string, Rule[]> = {};
  const selections: Record<string, LocatedSelection> = {};
  let ofMethod: LocatedSelection | undefined;
  let ofAllArguments: LocatedSelection | undefined;

  const selectForClass = (argsClass: Class, selection: LocatedSelection, mark: Mark): void => {
    const names = new Set(metadata.argsFieldsOf(argsClass).map(({ schemaName }) => schemaName));
    if (metadata.argumentsOf(field.parameters).every(({ name }) => names.has(name))) {
      ofAllArguments = selection;
      return;
    }
    const declared = lineageOf(argsClass).map((one) => declareClass(one, metadata));
    const judgesWhole = declared.some((one) => [...(one.constraints ?? []), ...Object.keys(one.getters ?? {})].length);
    if (judgesWhole || selection.sequence || selection.provider) refuse(mark, ARGS_NOT_ALONE);
    else for (const name of names) if (!declared.some((one) => one.selections?.[name])) selections[name] = selection;
  };

  // The model hands an interface's rules down by itself.
  const inherited = new Set(field.implements.flatMap((one) => [...marksOfField(one, metadata).keys()]));
  for (const [mark, parameter] of marks) {
    if (inherited.has(mark)) continue;
    const name = argumentOf(parameter)?.name;
    const argsClass = argsClassOf(parameter);
    if (mark.kind === 'rule') {
      if (name === undefined) constraints.push(mark.rule);
      else append(properties, name, mark.rule);
    } else if (mark.kind === 'selection') {
      const selection = { ...mark.selection, source: mark.source };
      if (argsClass) selectForClass(argsClass, selection, mark);
      else if (name === undefined) ofMethod = selection;
      else selections[name] = selection;
    }
  }
  const selection = ofAllArguments ? overlay(ofMethod, ofAllArguments) : ofMethod;
  return { declaration: { constraints, properties, selections, selection }, marks: [...marks.keys()] };
}
