import { isInputObjectType, type GraphQLSchema } from 'graphql';
import type { Rule } from '../../core/definition';
import type { Selection } from '../../core/groups';
import type { Declarations, TypeDeclaration } from '../../core/mapping';
import { coordinateOf } from '../../core/model';
import type { Problem } from '../../core/problem';
import { isRule } from '../../core/rule';
import { borrowingsOf } from '../../core/rules-of';
import { isRecord, listOf } from '../../core/value-type';
import { filledFrom } from '../../graphql/read/remembered-rules';
import { attach, attachedTo, type Holder } from '../../graphql/schema/attached';
import { inputsOf, type Input } from '../../graphql/schema/inputs';

interface Written {
  readonly rules?: readonly Rule[];
  readonly verdict?: Selection & Pick<TypeDeclaration, 'stored' | 'rulesOf'>;
}

function writtenOn({ extensions }: Holder): Written {
  return extensions.pothosOptions ?? {};
}

function declares(element: Holder): boolean {
  const { rules, verdict } = writtenOn(element);
  return rules !== undefined || verdict !== undefined;
}

/** Pothos copies an interface's field to the types that implement it, and those get its rules from the interface. */
function ownRules(element: Holder, inherited: readonly Holder[]): Rule[] {
  const others = inherited.flatMap((one) => writtenOn(one).rules ?? []);
  return listOf(writtenOn(element).rules ?? []).filter((rule) => !others.includes(rule));
}

/** Pothos's users name a type by its ref as often as by its name. */
function withTypeName<Entry>(entry: Entry): Entry {
  if (!isRecord(entry)) return entry;
  if (typeof entry.name === 'string') return entry.name as Entry;
  return isRecord(entry.type) ? { ...entry, type: entry.type.name } : entry;
}

function declarationOf({ holder, members, parentType }: Input): TypeDeclaration {
  const inherited = parentType?.getInterfaces().flatMap((one) => one.getFields()[holder.name] ?? []) ?? [];
  const inheritedArguments = (name: string): Holder[] =>
    inherited.flatMap(({ args }) => args.filter((one) => one.name === name));
  const { stored, rulesOf, ...verdict } = writtenOn(holder).verdict ?? {};
  return {
    ...(parentType && Object.keys(verdict).length > 0 ? { selection: verdict } : verdict),
    stored,
    rulesOf: rulesOf && listOf(rulesOf).map(withTypeName),
    constraints: ownRules(holder, inherited),
    properties: Object.fromEntries(members.map((one) => [one.name, ownRules(one, inheritedArguments(one.name))])),
    selections: Object.fromEntries(
      members.flatMap((one) => {
        const selection = writtenOn(one).verdict;
        return selection ? [[one.name, selection]] : [];
      }),
    ),
  };
}

function* misplaced(schema: GraphQLSchema, inputs: readonly Input[]): Generator<Problem> {
  const mend = 'Rules check inputs. Move it to an argument or an input field.';
  const idle = (element: Holder, place: string): string =>
    `\`${writtenOn(element).rules ? 'rules' : 'verdict'}\` would have no effect on this ${place}.`;
  for (const type of Object.values(schema.getTypeMap()))
    if (!isInputObjectType(type) && declares(type)) yield { coordinate: type.name, cause: idle(type, 'type'), mend };
  for (const { name, holder, members, parentType } of inputs) {
    if (parentType && members.length === 0 && declares(holder))
      yield { coordinate: name, cause: idle(holder, 'field without arguments'), mend };
    if (parentType) continue;
    for (const member of members.filter((one) => writtenOn(one).verdict)) {
      const cause = '`verdict` would have no effect on this input field.';
      yield { coordinate: coordinateOf(name, member.name), cause, mend: 'Move it to the argument.' };
    }
  }
}

type Inputs = ReadonlyMap<string, Input>;

/** The interfaces' fields and the input types from which an input has rules, and which a sub-graph has left out. */
function hiddenSourcesOf({ name, members }: Input, hidden: Inputs, whole: Inputs): Declarations {
  const sources: Record<string, TypeDeclaration> = {};
  const original = whole.get(name);
  if (!original) return sources;
  for (const { name: typeName } of original.parentType?.getInterfaces() ?? []) {
    const field = hidden.get(`${typeName}.${original.holder.name}`);
    if (!field) continue;
    const shown = field.members.filter((one) => members.some((member) => member.name === one.name));
    sources[field.name] = declarationOf({ ...field, members: shown });
  }
  const borrowers = new Set([original]);
  for (const borrower of borrowers) {
    for (const lender of borrowingsOf(declarationOf(borrower)).flatMap(({ type }) => hidden.get(type) ?? [])) {
      sources[lender.name] = declarationOf(lender);
      borrowers.add(lender);
    }
  }
  return sources;
}

/**
 * Puts what the options `rules` and `verdict` declare on the schema, and gives those that can have no effect.
 * `whole` is the schema that this one is a sub-graph of.
 */
export function attachRules(schema: GraphQLSchema, whole: GraphQLSchema | undefined): Problem[] {
  const inputs = inputsOf(schema);
  const originals = new Map((whole ? inputsOf(whole) : []).map((input) => [input.name, input]));
  const hidden = new Map(originals);
  for (const { name } of inputs) hidden.delete(name);
  for (const input of inputs.filter(({ members }) => members.length > 0)) {
    const { holder, members, parentType } = input;
    const sources = hiddenSourcesOf(input, hidden, originals);
    const names = Object.keys(sources);
    if (names.length === 0 && ![holder, ...members].some(declares)) continue;
    const own = { ...declarationOf(input), ...(parentType && names.length > 0 && { extends: names }) };
    const { declaration, parents } = attachedTo(holder);
    attach(holder, { declaration: filledFrom(own, declaration), parents: { ...parents, ...sources } });
  }
  return [...misplaced(schema, inputs)];
}

/** Where the first rule of ours stands. Another plugin may have an option `rules` too. */
export function firstRuleIn(schema: GraphQLSchema): string | undefined {
  const hasRule = (element: Holder): boolean => listOf(writtenOn(element).rules ?? []).some(isRule);
  for (const { name, holder, members } of inputsOf(schema)) {
    if (hasRule(holder)) return name;
    const member = members.find(hasRule);
    if (member) return coordinateOf(name, member.name);
  }
  return undefined;
}
