import { isInputObjectType, type GraphQLSchema } from 'graphql';
import type { Rule } from '../../core/definition';
import type { Selection } from '../../core/groups';
import type { TypeDeclaration } from '../../core/mapping';
import { coordinateOf } from '../../core/model';
import type { Problem } from '../../core/problem';
import { isRule } from '../../core/rule';
import { listOf } from '../../core/value-type';
import { filledFrom } from '../../graphql/read/remembered-rules';
import { attach, attachedTo, type Holder } from '../../graphql/schema/attached';
import { inputsOf, type Input } from '../../graphql/schema/inputs';

interface Written {
  readonly rules?: readonly Rule[];
  readonly verdict?: Selection & Pick<TypeDeclaration, 'stored'>;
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

function declarationOf({ holder, members, parentType }: Input): TypeDeclaration {
  const inherited = parentType?.getInterfaces().flatMap((one) => one.getFields()[holder.name] ?? []) ?? [];
  const inheritedArguments = (name: string): Holder[] =>
    inherited.flatMap(({ args }) => args.filter((one) => one.name === name));
  const { stored, ...verdict } = writtenOn(holder).verdict ?? {};
  return {
    ...(parentType && Object.keys(verdict).length > 0 ? { selection: verdict } : verdict),
    stored,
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

/** Puts what the options `rules` and `verdict` declare on the schema, and gives those that can have no effect. */
export function attachRules(schema: GraphQLSchema): Problem[] {
  const inputs = inputsOf(schema);
  for (const input of inputs) {
    if (input.members.length > 0 && [input.holder, ...input.members].some(declares))
      attach(input.holder, { declaration: filledFrom(declarationOf(input), attachedTo(input.holder).declaration) });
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
