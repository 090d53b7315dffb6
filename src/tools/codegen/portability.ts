import { isBuiltIn, isFromAnotherCopy } from '../../constraints/catalogue';
import type { BoundRule } from '../../core/definition';
import { parsePath, type Path } from '../../core/path';
import { optionsOfType } from '../../core/rule';
import { innermostShape, type FieldShapes, type Shape } from '../../core/shape';
import { ownEntry } from '../../core/value-type';
import { analyseExpression } from '../../expression';
import { childrenOf, isName, type Node } from '../../expression/ast';
import { parseExpression } from '../../expression/parser';
import { writtenOptions } from '../../graphql/print/flat-rules';
import { needsServer } from '../../graphql/print/server-only';
import { isData } from './code';
import { configError, INTL_CONSTRAINTS, type CodegenConfig } from './config';

/** They do not look into the value, or only through their expression or their nested rules. */
const OUTWARD_CONSTRAINTS = [
  'notNull',
  'present',
  'valid',
  'expression',
  'when',
  'switchOn',
  'sequentially',
  'atLeastOneOf',
];
/** They do not look into the elements of a list. */
const LIST_CONSTRAINTS = ['count', 'all', 'notBlank'];

export interface Spot {
  /** Undefined inside a custom scalar. */
  readonly shape: Shape | undefined;
  readonly owner: Shape;
}

function namesValue(node: Node): boolean {
  return isName(node, 'value') || childrenOf(node).some(namesValue);
}

function hasOnlyData(rule: BoundRule): boolean {
  return rule.definition.constraints !== undefined || isData(writtenOptions(rule, () => []));
}

/** Tells the rules that give in a client what they give on the server. Nested rules are judged on their own. */
export class Portability {
  constructor(
    private readonly config: CodegenConfig,
    private readonly fieldShapes: FieldShapes,
  ) {}

  allows(rule: BoundRule, spot: Spot): boolean {
    return this.isAvailable(rule) && !needsServer(rule) && hasOnlyData(rule) && !this.readsParsedValue(rule, spot);
  }

  private isAvailable({ definition, options }: BoundRule): boolean {
    const { name } = definition;
    const { includeConstraints, excludeConstraints, importConstraints } = this.config;
    if (excludeConstraints?.includes(name)) return false;
    if (isFromAnotherCopy(definition) && !ownEntry(importConstraints, name))
      throw configError({
        cause: `serverOptions takes "${name}" from a second copy of graphql-verdict, so its rules would be left out.`,
        mend: 'Let both load one copy. If the constraint is your own, give it a description of its own.',
      });
    if (!isBuiltIn(definition)) return Boolean(definition.constraints ?? ownEntry(importConstraints, name));
    const usesIntl = name === 'length' ? options.countUnit === 'graphemes' : INTL_CONSTRAINTS.includes(name);
    return !usesIntl || includeConstraints?.includes(name) === true;
  }

  /** The server judges what a custom scalar has parsed, and a client has only what it sends. */
  private readsParsedValue(rule: BoundRule, { shape, owner }: Spot): boolean {
    const { definition, options, refs } = rule;
    if (definition.constraints) return false;
    const sources = optionsOfType(rule, 'expression') as string[];
    const siblings: Path[] = [
      ...[...refs.values()].map(({ path }) => parsePath(path)),
      ...(optionsOfType(rule, 'field') as string[]).map(parsePath),
      ...sources.flatMap((source) => analyseExpression(source).reads),
    ];
    if (siblings.some((path) => this.isParsed(owner, path))) return true;
    if (sources.some((source) => namesValue(parseExpression(source)))) return this.isParsed(shape);
    if (!isBuiltIn(definition)) return this.isParsed(shape);
    if (OUTWARD_CONSTRAINTS.includes(definition.name)) return false;
    if (LIST_CONSTRAINTS.includes(definition.name) && shape?.kind === 'list') return false;
    const keys = definition.name === 'unique' ? (options.fields as string[] | undefined) : undefined;
    return keys?.length ? keys.some((key) => this.isParsed(shape, [key])) : this.isParsed(shape);
  }

  /** Whether a scalar that is not known to be safe lies on the way to `path`, or below it. */
  private isParsed(shape: Shape | undefined, path: Path = [], seen = new Set<string>()): boolean {
    const inner = shape && innermostShape(shape);
    if (inner?.kind === 'scalar') return inner.types === undefined && !this.config.safeScalars?.includes(inner.name);
    if (inner?.kind !== 'object') return false;
    const fields = this.fieldShapes(inner.name) ?? new Map<string, Shape>();
    const [key, ...rest] = path.filter((step) => !/^\d+$/.test(String(step)));
    if (shape?.kind === 'list' && path[0] === 'length') return false;
    if (key !== undefined && fields.has(String(key))) return this.isParsed(fields.get(String(key)), rest, seen);
    if (seen.has(inner.name)) return false;
    seen.add(inner.name);
    return [...fields.values()].some((field) => this.isParsed(field, [], seen));
  }
}
