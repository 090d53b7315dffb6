import {
  Kind,
  print,
  visit,
  type ASTNode,
  type DirectiveDefinitionNode,
  type DirectiveNode,
  type DocumentNode,
} from 'graphql';
import { coordinateOf } from '../../../core/model';
import type { Fault, Problem } from '../../../core/problem';
import { distance, nearestName, suggestName } from '../../../core/suggest';

/** The directives of GraphQL and of federation that stand on inputs, or that resemble ours. */
const WELL_KNOWN = 'deprecated oneOf specifiedBy key link tag inaccessible cost listSize context fromContext'.split(
  ' ',
);
const INPUTS: readonly Kind[] = [Kind.INPUT_VALUE_DEFINITION, Kind.INPUT_OBJECT_TYPE_DEFINITION];

type Directives = ReadonlyMap<string, DirectiveDefinitionNode>;

const argumentNames = (node?: DirectiveNode | DirectiveDefinitionNode): string[] =>
  node?.arguments?.map(({ name }) => name.value) ?? [];

/** Another library's directive is no fault, so a name must be very near, or come with our arguments. */
function meantDirective(node: DirectiveNode, ours: Directives): string | undefined {
  const name = node.name.value;
  const nearest = nearestName(name, ours.keys());
  if (nearest === undefined) return undefined;
  const given = argumentNames(node);
  if (given.length > 0 && given.every((one) => argumentNames(ours.get(nearest)).includes(one))) return nearest;
  const allowed = name.length < (given.length > 0 ? 6 : 3) ? 0 : name.length < 8 ? 1 : 2;
  return distance(name.toLowerCase(), nearest.toLowerCase()) <= allowed ? nearest : undefined;
}

/** What building a schema would refuse, and reading its rules does not see. */
function* useFaults(node: DirectiveNode, definition: DirectiveDefinitionNode, holder: ASTNode): Generator<Fault> {
  const name = node.name.value;
  const given = argumentNames(node);
  if (!INPUTS.includes(holder.kind) && holder.kind !== Kind.FIELD_DEFINITION)
    yield { cause: `@${name} would have no effect here.`, mend: 'Move it to an input or an argument.' };
  for (const twice of given.filter((one, index) => given.indexOf(one) < index))
    yield { cause: `@${name} has the argument "${twice}" twice.`, mend: 'Keep one of them.' };
  const uses = 'directives' in holder ? (holder.directives ?? []) : [];
  if (!definition.repeatable && uses.find((use) => use.name.value === name) !== node)
    yield { cause: `@${name} stands here twice.`, mend: 'Keep one of them.' };
  if (!/group(Sequence|Provider)$/i.test(name)) return;
  const known = argumentNames(definition);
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

/** Checks the uses of directives. */
export function lintDirectives(document: DocumentNode, ours: Directives, defined: Directives): Lint {
  const problems: Problem[] = [];
  const warnings = new Map<string, string>();
  const foreign = new Set<string>();
  const unknownUses: UnknownUse[] = [];
  visit(document, {
    Directive(node, _key, _parent, _path, ancestors) {
      const holders = ancestors.filter((one): one is ASTNode => 'name' in one);
      const names = holders.map((one) => (one as DirectiveNode).name.value);
      const coordinate = names.reduce((outer, inner) => coordinateOf(outer, inner));
      const holder = holders.at(-1) as ASTNode;
      const { name, loc } = node;
      const source = loc && { file: loc.source.name, line: loc.startToken.line, column: loc.startToken.column };
      const own = ours.get(name.value);
      const written = defined.get(name.value);
      if (own && (!written || argumentNames(written).includes(argumentNames(own).at(-1) ?? '')))
        for (const fault of useFaults(node, own, holder)) problems.push({ coordinate, source, ...fault });
      if (own || written || WELL_KNOWN.includes(name.value)) return;
      foreign.add(name.value);
      const onInput = INPUTS.includes(holder.kind);
      const onOperation = holder.kind === Kind.FIELD_DEFINITION && (holder.arguments?.length ?? 0) > 0;
      const meant = onInput || onOperation ? meantDirective(node, ours) : undefined;
      if (meant)
        problems.push({
          coordinate,
          source,
          cause: `There is no directive @${name.value}.`,
          mend: `Did you mean "@${meant}"?`,
        });
      else if (onInput) {
        unknownUses.push({ coordinate, text: print(node), source });
        warnings.set(
          name.value,
          `@${name.value} on ${coordinate} is not defined, so it is not checked. If it is your own constraint, add it to the config.`,
        );
      }
    },
  });
  return { problems, warnings: [...warnings.values()], foreign, unknownUses };
}
