import { checkedSteps, DEFAULT_GROUP, staticSteps, toSequence, type Selection, type Sequence } from '../../core/groups';
import type { InheritedSelection } from '../../core/inherit-selection';
import type { TypeDeclaration } from '../../core/mapping';
import { rulesOfType, type TypeModel } from '../../core/model';
import type { Fault } from '../../core/problem';
import { suggestName } from '../../core/suggest';
import { isRecord } from '../../core/value-type';
import { missingMethod, unknownFunction, type VerifyContext } from './names';

const SELECTION_OPTIONS = ['groups', 'sequence', 'provider', 'bail', 'skip', 'source'];

export function unknownGroup(group: string, known: ReadonlySet<string>): Fault {
  const offered = [...known].filter((name) => !name.includes('.'));
  return {
    cause: `No rule is in the group "${group}".`,
    mend: suggestName(group, offered, 'Put a rule into it, or remove the name.'),
  };
}

/** The steps, or undefined if they are malformed or name no group. */
export function readSteps(read: () => Sequence['steps']): Sequence['steps'] | undefined {
  try {
    const steps = checkedSteps({ steps: read() });
    return steps.length > 0 && steps.every((step) => step.length > 0) ? steps : undefined;
  } catch {
    return undefined;
  }
}

function stepFaults(steps: Sequence['steps'] | undefined, known: ReadonlySet<string> | undefined): Fault[] {
  if (!steps)
    return [
      {
        cause: 'The groups are empty or malformed.',
        mend: 'Give names; a step of a sequence may also be a list of names.',
      },
    ];
  return known
    ? steps
        .flat()
        .filter((group) => !known.has(group))
        .map((group) => unknownGroup(group, known))
    : [];
}

function providerFault(provider: TypeDeclaration['groupProvider'], context: VerifyContext): Fault | undefined {
  if (provider === undefined || typeof provider === 'function' || !context.knowsFunctions) return undefined;
  if (typeof provider === 'string')
    return unknownFunction('provider', 'providers', provider, context.model.settings.providers);
  if (!isRecord(provider) || typeof provider.method !== 'string')
    return { cause: 'The provider is malformed.', mend: 'Give a name or a function.' };
  return context.hasMethod(provider.method) === false ? missingMethod(provider.method) : undefined;
}

/** `known` is absent outside a schema, where any group may be asked for. */
export function* selectionFaults(
  selection: Selection,
  context: VerifyContext,
  known: ReadonlySet<string> | undefined,
): Generator<Fault | undefined> {
  for (const name of Object.keys(selection).filter((key) => !SELECTION_OPTIONS.includes(key))) {
    yield { cause: `validate has no option "${name}".`, mend: suggestName(name, SELECTION_OPTIONS.slice(0, -1)) };
  }
  for (const name of ['bail', 'skip'] as const) {
    if (typeof (selection[name] ?? false) !== 'boolean')
      yield { cause: `The option "${name}" of validate is malformed.`, mend: 'Give true or false.' };
  }
  const given = (['groups', 'sequence', 'provider'] as const).filter((name) => selection[name] !== undefined);
  if (given.length > 1)
    yield { cause: `validate has ${given.join(' and ')}, which exclude each other.`, mend: 'Keep one of them.' };
  yield* stepFaults(
    readSteps(() => staticSteps(selection)),
    known,
  );
  yield providerFault(selection.provider, context);
}

export function* ownGroupFaults(
  type: TypeModel,
  context: VerifyContext,
  known: ReadonlySet<string> | undefined,
): Generator<Fault | undefined> {
  const choosers = new Set<unknown>();
  for (const { groupSequence, groupProvider } of context.model.declarations.get(type.name) ?? []) {
    if (groupSequence) choosers.add(groupSequence);
    if (groupProvider) choosers.add(groupProvider);
  }
  if (choosers.size > 1) {
    yield { cause: 'More than one group sequence or provider replaces its Default group.', mend: 'Keep one of them.' };
  }
  yield providerFault(type.provider, context);
  const { sequence } = type;
  if (!sequence) return;
  const steps = readSteps(() => toSequence(sequence).steps);
  yield* stepFaults(steps, known);
  const left = rulesOfType(type).find(
    ({ memberOf, definition, namesGroups }) =>
      memberOf.has(DEFAULT_GROUP) &&
      (namesGroups || !definition.cascades) &&
      steps?.flat().every((group) => !memberOf.has(group)),
  );
  if (left) {
    yield {
      cause: `The sequence replaces Default, but none of its steps runs ${left.definition.name}, which is in Default.`,
      mend: `Add the step "${type.name}".`,
    };
  }
}

export function conflictFault({ conflicting }: InheritedSelection): Fault | undefined {
  return (
    conflicting && {
      cause: `${conflicting.join(' and ')} choose its groups in ways that cannot be combined.`,
      mend: 'Give it a validate of its own.',
    }
  );
}
