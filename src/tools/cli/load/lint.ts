import { Kind, print, type DirectiveDefinitionNode, type DocumentNode } from 'graphql';
import type { Fault, Problem } from '../../../core/problem';
import { suggestName } from '../../../core/suggest';
import { isOurDefinition } from '../../../graphql/directives/ownership';
import type { KnownDirective } from '../../../graphql/directives/specs';
import { adviceForGuess, isWellKnownDirective, misspeltDirective } from '../../../graphql/directives/suggestions';
import {
  argumentNames,
  isOnInput,
  standsWhereRulesDo,
  writtenUses,
  type WrittenUse,
} from '../../../graphql/directives/written-uses';

function definesOurs(
  { description, repeatable, arguments: args = [] }: DirectiveDefinitionNode,
  own: KnownDirective,
): boolean {
  return isOurDefinition(
    { description: description?.value, isRepeatable: repeatable, args: args.map(({ name }) => ({ name: name.value })) },
    own,
  );
}

/** The faults in a directive's use that building a schema would refuse, but that reading its rules would miss. */
function* useFaults(use: WrittenUse, directive: KnownDirective): Generator<Fault> {
  const { node, holder } = use;
  const name = node.name.value;
  const given = argumentNames(use);
  if (!isOnInput(use) && holder.kind !== Kind.FIELD_DEFINITION)
    yield { cause: `@${name} would have no effect here.`, mend: 'Move it to an input or an argument.' };
  for (const twice of given.filter((one, index) => given.indexOf(one) < index))
    yield { cause: `@${name} has the argument "${twice}" twice.`, mend: 'Keep one of them.' };
  const uses = 'directives' in holder ? (holder.directives ?? []) : [];
  if (!directive.isRepeatable && uses.find((one) => one.name.value === name) !== node)
    yield { cause: `@${name} stands here twice.`, mend: 'Keep one of them.' };
  if (!/group(Sequence|Provider)$/i.test(name)) return;
  const known = directive.args.map((arg) => arg.name);
  for (const unknown of given.filter((one) => !known.includes(one)))
    yield { cause: `@${name} has no argument "${unknown}".`, mend: suggestName(unknown, known) };
  if (given.length === 0) yield { cause: `@${name} needs the argument "${known.join()}".`, mend: 'Add it.' };
}

/** An undefined directive on an input. It may be a constraint that the config lacks. */
export interface UnknownUse {
  readonly coordinate: string;
  readonly text: string;
  readonly source: Problem['source'];
}

interface Lint {
  readonly problems: Problem[];
  readonly warnings: string[];
  /** The undefined directives that are taken for another library's. */
  readonly foreign: Set<string>;
  readonly unknownUses: UnknownUse[];
}

export function lintDirectives(
  document: DocumentNode,
  ours: readonly KnownDirective[],
  defined: ReadonlyMap<string, DirectiveDefinitionNode>,
  prefix: string | undefined,
): Lint {
  const problems: Problem[] = [];
  const warnings = new Map<string, string>();
  const foreign = new Set<string>();
  const unknownUses: UnknownUse[] = [];
  for (const use of writtenUses(document)) {
    const { node, coordinate, source } = use;
    const name = node.name.value;
    const own = ours.find((one) => one.name === name);
    const written = defined.get(name);
    if (own && (!written || definesOurs(written, own)))
      for (const fault of useFaults(use, own)) problems.push({ coordinate, source, ...fault });
    if (own || written || isWellKnownDirective(name)) continue;
    foreign.add(name);
    const meant = standsWhereRulesDo(use) && misspeltDirective(name, argumentNames(use), ours);
    const advice = adviceForGuess(name, ours, prefix);
    if (meant) {
      const mend = advice ?? `Did you mean "@${meant}"?`;
      problems.push({ coordinate, source, cause: `There is no directive @${name}.`, mend });
    } else if (isOnInput(use)) {
      unknownUses.push({ coordinate, text: print(node), source });
      // Without a prefix, reading the schema gives this advice for each use.
      if (advice && !prefix) continue;
      const cause = `@${name} on ${coordinate} is not defined, so it is not checked.`;
      warnings.set(
        name,
        [cause, advice, 'If it is your own constraint, add it to the config.'].filter(Boolean).join(' '),
      );
    }
  }
  return { problems, warnings: [...warnings.values()], foreign, unknownUses };
}
