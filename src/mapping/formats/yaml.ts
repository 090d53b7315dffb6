import { isAlias, isMap, isNode, isScalar, isSeq } from 'yaml';
import type { Alias, Node, Scalar, YAMLMap } from 'yaml';
import type { SourceLocation } from '../../core/problem';
import { fileError, type Locate } from '../source-location';
import { checkDepth, itemsOf, numberOf, tableOf, textOf, type ReportFault, type Tree } from '../tree';
import { INVISIBLE, invisibleCharacterFault } from './invisible-characters';
import { parseYaml } from './yaml-syntax';

/** The values that aliases may add to one file. A long string counts as several. */
const MAX_ALIASED_VALUES = 100_000;
const CHARACTERS_PER_VALUE = 100;
const GROUPED_DIGITS = /^[+-]?[1-9]\d*(?:_\d+)+(?:\.\d+)?$/;
/** In unquoted text: an invisible character in place of indentation, or of the space after a dash or a key's colon. */
const INVISIBLE_IN_SYNTAX = new RegExp(String.raw`^(?:-|[\w\\.]+:)?${INVISIBLE}|:${INVISIBLE}+$`);
const INVISIBLE_BEFORE_WORD = new RegExp(String.raw`^${INVISIBLE}+(?=[\p{L}\p{N}])`, 'u');
const INVISIBLE_AT_END = new RegExp(`(?<!${INVISIBLE})${INVISIBLE}+$`);
/** The values of these keys are prose, where French and other languages use no-break spaces on purpose. */
const PROSE_KEY = /message$|^payload$|^description$/i;

type Role = 'key' | 'value' | 'prose';

function valueOf({ value, type, tag }: Scalar): unknown {
  if (typeof value === 'bigint') return numberOf(String(value));
  // `1_000` is a number in YAML 1.1 and in Symfony. Left as text, it would silently become a string bound.
  const isGrouped = typeof value === 'string' && type === 'PLAIN' && !tag && GROUPED_DIGITS.test(value);
  return isGrouped ? numberOf(value.replaceAll('_', '')) : value;
}

/** Reads unquoted text without the invisible characters around it. Throws if one stands in for YAML's own spacing. */
function withoutInvisible(scalar: Scalar, at: SourceLocation, isKey: boolean): Scalar {
  const { type, tag, source = '' } = scalar;
  if (type !== 'PLAIN' || tag) return scalar;
  const text = isKey ? source : source.replace(INVISIBLE_BEFORE_WORD, '');
  const fault = invisibleCharacterFault(INVISIBLE_IN_SYNTAX.exec(text)?.[0] ?? '');
  // The file's structure is not what it looks like, so any further fault would only mislead.
  if (fault) throw fileError(at, fault);
  const trimmed = text.replace(INVISIBLE_AT_END, '');
  const reread = trimmed === source ? scalar : parseYaml(trimmed, () => at);
  return isScalar(reread) ? reread : scalar;
}

export function readYaml(text: string, locate: Locate, report: ReportFault): Tree {
  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  const open = new Set<Node>();
  const expanding: SourceLocation[] = [];
  let aliasedValues = 0;

  const locationOf = (node: unknown, otherwise: SourceLocation): SourceLocation =>
    isNode(node) && node.range ? locate(node.range[0]) : otherwise;

  function expand(alias: Alias, at: SourceLocation, depth: number, role: Role): Tree {
    // An anchor can be redefined, so an alias keeps the target that it had where it was written.
    if (!targets.has(alias)) targets.set(alias, anchors.get(alias.source));
    const target = targets.get(alias);
    const name = alias.source;
    if (!target) throw fileError(at, { cause: `The alias *${name} has no anchor.`, mend: `Put &${name} above it.` });
    if (open.has(target)) throw fileError(at, { cause: `The alias *${name} contains itself.`, mend: 'Remove it.' });
    expanding.push(at);
    const tree = read(target, at, depth, role);
    expanding.pop();
    return tree;
  }

  function trackAnchorOrExpansion(node: Node): void {
    const [outermost] = expanding;
    if (!outermost) {
      if (node.anchor) anchors.set(node.anchor, node);
      return;
    }
    aliasedValues += 1 + (isScalar(node) ? String(node.value).length / CHARACTERS_PER_VALUE : 0);
    if (aliasedValues <= MAX_ALIASED_VALUES) return;
    throw fileError(outermost, {
      cause: `Its aliases expand to more than ${MAX_ALIASED_VALUES} values.`,
      mend: 'Share rules through `extends` or a compound constraint.',
    });
  }

  function readMap(map: YAMLMap, at: SourceLocation, depth: number, role: Role): Tree {
    const own: [string, Tree][] = [];
    const merged: Tree[] = [];
    for (const { key, value } of map.items) {
      const keyAt = locationOf(key, at);
      const name = read(key, keyAt, depth + 1, role === 'prose' ? role : 'key');
      const isProse = PROSE_KEY.test(textOf(name) ?? '') && !isSeq(value);
      const tree = read(value, keyAt, depth + 1, isProse ? 'prose' : role);
      if (name.kind !== 'scalar') report(keyAt, { cause: 'A key is a list or a table.', mend: 'Put it in quotes.' });
      else if (isScalar(key) && key.type === 'PLAIN' && key.value === '<<') merged.push(...itemsOf(tree));
      else own.push([textOf(name) ?? (isScalar(key) ? key.source : undefined) ?? String(name.value), tree]);
    }
    const entries = new Map(tableOf(at, own, report).entries);
    for (const source of merged) {
      if (source.kind !== 'table') report(source.at, { cause: '"<<" merges only tables.', mend: 'Give it a table.' });
      else for (const [key, tree] of source.entries) if (!entries.has(key)) entries.set(key, tree);
    }
    return { kind: 'table', at, entries };
  }

  function read(node: unknown, at: SourceLocation, depth: number, role: Role): Tree {
    checkDepth(depth, at);
    if (isAlias(node)) return expand(node, at, depth, role);
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return { kind: 'scalar', at, value: null };
    trackAnchorOrExpansion(node);
    if (isScalar(node)) {
      const scalar = role === 'prose' ? node : withoutInvisible(node, locationOf(node, at), role === 'key');
      return { kind: 'scalar', at, value: valueOf(scalar) };
    }
    open.add(node);
    const tree: Tree = isMap(node)
      ? readMap(node, at, depth, role)
      : { kind: 'list', at, items: node.items.map((item) => read(item, locationOf(item, at), depth + 1, role)) };
    open.delete(node);
    return tree;
  }

  const root = parseYaml(text, locate);
  return read(root, locationOf(root, locate(0)), 0, 'value');
}
