import { isBuiltIn, isFromAnotherCopy } from '../../constraints/catalogue';
import type { BoundRule } from '../../core/definition';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import type { OptionType } from '../../core/option';
import { parsePath, type Path } from '../../core/path';
import { everyRule, optionsOfType, transformsIn } from '../../core/rule';
import { innermostShape, type Shape } from '../../core/shape';
import { ownEntry } from '../../core/value-type';
import { callsUserCode, readsOf } from '../../engine/plan/rule-reads';
import { typesAround } from '../../engine/plan/survey';
import type { PlanningContext } from '../../engine/plan/context';
import { analyseExpression } from '../../expression';
import { childrenOf, isName, type Node } from '../../expression/ast';
import { parseExpression } from '../../expression/parser';
import { writtenOptions } from '../../graphql/print/flat-rules';
import { needsServer } from '../../graphql/print/server-only';
import { isData } from './code';
import { configError, INTL_CONSTRAINTS, type CodegenConfig } from './config';
import { expressionReadsOf, surroundingsOf } from '../../engine/plan/expression-reads';

/** Constraints that never inspect the value, except through their expression or their nested rules. */
const OUTWARD_CONSTRAINTS = [
  'notNull',
  'present',
  'valid',
  'expression',
  'when',
  'switchOn',
  'sequentially',
  'atLeastOneOf',
  'skipInvalid',
];
/** Constraints that do not inspect the elements of a list. */
const LIST_CONSTRAINTS = ['count', 'all', 'notBlank'];

type Location = Pick<PlanningContext, 'shape' | 'ownerShape' | 'type' | 'field'>;

function namesValue(node: Node): boolean {
  return isName(node, 'value') || childrenOf(node).some(namesValue);
}

function hasOnlyData(rule: BoundRule): boolean {
  return rule.definition.constraints !== undefined || isData(writtenOptions(rule, () => []));
}

/** Says why a rule needs the server. Call it only if `needsServer` is true. */
function serverNeed(rule: BoundRule): string {
  const has = (type: OptionType): boolean => optionsOfType(rule, type).length > 0;
  if (has('lookup')) return 'needs a lookup';
  const origin = [...rule.refs.values()].find(({ from }) => from)?.from;
  if (origin) return `has a reference to ${origin}`;
  if (rule.definition.readsRecord ?? expressionReadsOf(rule).some(({ name }) => name === 'stored'))
    return 'reads the stored record';
  if (has('registry')) return 'takes its rules from a registry';
  if (has('schema')) return 'runs a schema on the server';
  if (has('callback') || has('method')) return 'calls a function on the server';
  if (!has('expression')) return 'needs something that only the server has';
  return typeof optionsOfType(rule, 'expression')[0] === 'string'
    ? 'reads the context'
    : 'has a function as its condition';
}

/** Whether a rule's nested rules can be planned before there is a value. */
function isPlannable({ definition, refs, children }: BoundRule): boolean {
  if (definition.constraints) return true;
  // A registry's rules may put this rule into groups that are not known here.
  const hasRegistry = everyRule(children).some((one) => optionsOfType(one, 'registry').length > 0);
  if (hasRegistry && Object.keys(definition.messages).length > 0) return false;
  return definition.plan ? refs.size === 0 : children.length === 0;
}

/** Decides which rules give the same result in a client as on the server. Nested rules are decided separately. */
export class Portability {
  constructor(
    private readonly config: CodegenConfig,
    private readonly model: Model,
  ) {}

  /** Why a client cannot run the rule. Undefined if it can. */
  obstacleTo(rule: BoundRule, location: Location): string | undefined {
    const unavailable = this.whyUnavailable(rule);
    if (needsServer(rule)) return `It ${serverNeed(rule)}.`;
    if (unavailable) return unavailable;
    if (this.mayReadStoredValue(rule, location)) return 'It may read a stored value, of a field that is not sent.';
    if (!hasOnlyData(rule)) return 'One of its options is a function or an instance of a class.';
    if (!isPlannable(rule)) return 'The rules inside it are known only when there is a value.';
    return this.readsParsedValue(rule, location)
      ? 'It reads a value that the server parses or transforms first. If a custom scalar changes nothing, name it in safeScalars.'
      : undefined;
  }

  /** Why a client can run none of the field's rules. Undefined if that is decided rule by rule. */
  obstacleToField(field: FieldModel): string | undefined {
    if (field.isRecordOnly) return 'They check a stored value.';
    if (field.isGetter) return 'They check the result of a getter.';
    return this.hasUnknownTransform(field) ? 'They check the result of a transform that the form lacks.' : undefined;
  }

  /** The field's transforms, if a client can run them. */
  transformsOf(field: FieldModel): BoundRule[] {
    const rules = transformsIn(field.rules);
    return rules.length === 0 || this.hasUnknownTransform(field) || this.isParsed(field.shape) ? [] : rules;
  }

  /** Whether the server changes the field's value in a way that a client cannot follow. */
  private hasUnknownTransform({ rules, shape }: FieldModel): boolean {
    const inner = shape && innermostShape(shape);
    // The server gives a transform an enum's internal value, which a client lacks.
    const isInReach = (): boolean =>
      inner?.kind === 'enum' ? !inner.names : inner?.kind === 'scalar' && !this.isParsed(shape);
    return transformsIn(rules).some(
      (rule) =>
        this.whyUnavailable(rule) !== undefined || !hasOnlyData(rule) || !(isBuiltIn(rule.definition) || isInReach()),
    );
  }

  private whyUnavailable({ definition, options }: BoundRule): string | undefined {
    const { name } = definition;
    const { includeConstraints, excludeConstraints, importConstraints } = this.config;
    if (excludeConstraints?.includes(name)) return 'It is in excludeConstraints.';
    if (isFromAnotherCopy(definition) && !ownEntry(importConstraints, name))
      throw configError({
        cause: `serverOptions takes "${name}" from a second copy of graphql-verdict, so its rules would be left out.`,
        mend: 'Let both load one copy. If the constraint is your own, give it a description of its own.',
      });
    if (!isBuiltIn(definition))
      return (definition.constraints ?? ownEntry(importConstraints, name))
        ? undefined
        : 'It is your own, and not in importConstraints.';
    const usesIntl = name === 'length' ? options.countUnit === 'graphemes' : INTL_CONSTRAINTS.includes(name);
    return usesIntl && !includeConstraints?.includes(name)
      ? "A browser's Intl data may differ from the server's. To run it anyway, name it in includeConstraints."
      : undefined;
  }

  private mayReadStoredValue(rule: BoundRule, { type, field }: Location): boolean {
    if (!type || !this.model.hasStored || rule.definition.constraints) return false;
    if (type.stored && callsUserCode(rule)) return true;
    return readsOf({ ...rule, children: [] }, type.name, !field).some(({ from, path }) =>
      from === 'this'
        ? type.stored && (!field || path[0] !== field.name)
        : typesAround(from, type.name, this.model).some(({ stored }) => stored),
    );
  }

  /**
   * Whether the rule reads a value that the server parses or transforms first. A client has only the value that it
   * sends.
   */
  private readsParsedValue(rule: BoundRule, { shape, ownerShape, type }: Location): boolean {
    const { definition, options, refs } = rule;
    if (definition.constraints) return false;
    const sources = optionsOfType(rule, 'expression') as string[];
    const siblings: Path[] = [
      ...[...refs.values()].map(({ path }) => parsePath(path)),
      ...(optionsOfType(rule, 'field') as string[]).map(parsePath),
      ...sources.flatMap((source) => analyseExpression(source).reads),
    ];
    if (siblings.some((path) => this.isParsed(ownerShape, path))) return true;
    for (const read of type ? surroundingsOf(rule) : []) {
      const around = typesAround(read.name, (type as TypeModel).name, this.model);
      if (around.some(({ meaning }) => this.isParsed(meaning.shape, read.path))) return true;
    }
    if (sources.some((source) => namesValue(parseExpression(source)))) return this.isParsed(shape);
    if (!isBuiltIn(definition)) return this.isParsed(shape);
    if (OUTWARD_CONSTRAINTS.includes(definition.name)) return false;
    if (LIST_CONSTRAINTS.includes(definition.name) && shape?.kind === 'list') return false;
    const keys = definition.name === 'unique' ? (options.fields as string[] | undefined) : undefined;
    return keys?.length ? keys.some((key) => this.isParsed(shape, [key])) : this.isParsed(shape);
  }

  private isSafe(scalar: string): boolean {
    return this.config.safeScalars?.includes(scalar) === true && !ownEntry(this.model.scalars, scalar)?.read;
  }

  /**
   * Whether the server may see a different value than was sent, on the way to `path` or below it: a scalar that is not
   * known to be safe, an enum in which two names have one value, or a field with an unknown transform.
   */
  isParsed(shape: Shape | undefined, path: Path = [], seen = new Set<string>()): boolean {
    const inner = shape && innermostShape(shape);
    if (inner?.kind === 'scalar') return inner.types === undefined && !this.isSafe(inner.name);
    if (inner?.kind === 'enum') return inner.names !== undefined && inner.names.size < inner.values.length;
    if (inner?.kind !== 'object') return false;
    const fields = this.model.type(inner.name).fields.filter(({ isGetter }) => !isGetter);
    const isChanged = (field: FieldModel, below: Path): boolean =>
      this.hasUnknownTransform(field) || this.isParsed(field.shape, below, seen);
    const [key, ...rest] = path.filter((step) => !/^\d+$/.test(String(step)));
    if (shape?.kind === 'list' && path[0] === 'length') return false;
    const named = fields.find(({ name }) => name === key);
    if (named) return isChanged(named, rest);
    if (seen.has(inner.name)) return false;
    seen.add(inner.name);
    return fields.some((field) => isChanged(field, []));
  }
}
