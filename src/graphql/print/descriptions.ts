import { describeRule, describeStored, isEmptied, listGroups, wordedForUpdate } from '../../core/describe';
import { toSequence, type Selection } from '../../core/groups';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import { transformsIn } from '../../core/rule';
import { listOf } from '../../core/value-type';
import { reachesElements } from '../../engine/plan/type-tests';
import { attach, attachedTo, type Holder } from '../schema/attached';
import type { Input } from '../schema/inputs';

type Describable = Holder & { description: string | null | undefined };

function describeSelection({ groups, sequence, provider }: Selection = {}): string[] {
  if (provider) return ['The server chooses the groups to validate.'];
  if (sequence) return [`Validated in steps: ${toSequence(sequence).steps.map(listGroups).join(', then ')}.`];
  return groups ? [`Validated in ${listGroups(listOf(groups))}.`] : [];
}

function fieldLines({ rules, shape, selection }: FieldModel): string[] {
  const own = (selection?.skip ? transformsIn(rules) : rules)
    .filter((rule) => !isEmptied(rule))
    .map((rule) => (reachesElements(rule, shape) ? 'Each element: ' : '') + describeRule(rule));
  const lines = own.length > 1 ? [...new Set(own)] : own;
  return selection && !selection.skip ? [...lines, ...describeSelection(selection)] : lines;
}

function typeLines({ rules, fields, selection, sequence, provider, stored }: TypeModel): string[] {
  const getters = fields
    .filter(({ isGetter }) => isGetter)
    .flatMap((getter) => fieldLines(getter).map((line) => `\`${getter.name}\`: ${line}`));
  return [
    ...describeStored(stored),
    ...rules.filter((rule) => !isEmptied(rule)).map((rule) => describeRule(rule)),
    ...getters,
    ...describeSelection(selection ?? { sequence, provider: provider && 'provider' }),
  ];
}

function setLines(element: Describable, lines: readonly string[]): void {
  const { described: before = '' } = attachedTo(element);
  if (before === '' && lines.length === 0) return;
  const text = element.description ?? '';
  const own = text.endsWith(before) ? text.slice(0, text.length - before.length) : text;
  const described = lines.length === 0 ? '' : `${own && '\n\n'}Rules:\n- ${lines.join('\n- ')}`;
  element.description = own + described || undefined;
  attach(element, { described });
}

/**
 * Appends the rules to descriptions, since introspection hides directives. With `enabled` false, removes them again.
 */
export function describeInputs(inputs: readonly Input[], model: Model, enabled: boolean): void {
  const withoutReports = model.withAdvisories(['warning']);
  for (const { name, holder, members } of inputs) {
    if (members.length === 0) continue;
    const type = withoutReports.type(name);
    const shown = enabled && !type.selection?.skip;
    setLines(holder, shown ? typeLines(type) : []);
    // The model has the fields in the schema's order, and the getters after them.
    members.forEach((member, index) => {
      const field = type.fields[index];
      const lines = shown && field ? fieldLines(field) : [];
      const mayBeKept = type.stored && !field?.shape?.nonNull && field?.name !== type.stored.key.path;
      setLines(member, mayBeKept ? lines.map(wordedForUpdate) : lines);
    });
  }
}
