// Compiles the parts of an expression that read data: `this`, `value`, `context.user.id`.
import type { Node } from './ast';
import { Meaning, UNKNOWN_MEANING } from '../core/meaning';
import { abandon } from '../core/synchronous';
import { isPromiseLike, isRecord } from '../core/value-type';
import { withoutInterpretation } from '../values/interpreted';
import type { Zone } from '../values/local-times';
import { changesPrimitives, comparable, interpret } from '../values/read';
import { fixedKey, isName, type NodeOf, type PathSegment } from './ast';
import { readKey, type ArithmeticOperator, type Operation } from './operators';
import type { PATH_ERRORS } from './path-errors';
import { constantOf, meaningAfter, meaningOf, type ExpressionScope, type Variables } from './scope';

export type Closure<Result = unknown> = (
  self: unknown,
  value: unknown,
  context: unknown,
  variables?: Variables,
  zone?: Zone,
) => Result;

type Refine = (value: unknown, meaning: Meaning, zone: Zone | undefined) => unknown;

/** How the parent expression uses this value. */
export interface Use {
  /**
   * `parsed` is the value as a resolver gets it. `operand` applies `interpret`, and `comparable` does so at any depth.
   */
  readonly as: 'parsed' | 'operand' | 'comparable';
  /** True on the left of `??`, where `context` may lack a path. */
  readonly hasFallback?: boolean;
  /** Converts a path's value further, by its type information. */
  readonly refine?: Refine;
  /** The result of a path whose value is missing. Default: null. */
  readonly absent?: symbol;
}

/** Features that few expressions need. They are passed in, so that a form's bundle can leave them out. */
export interface Features {
  readonly calculations?: Readonly<Record<ArithmeticOperator, Operation>>;
  /** Makes a path interpret a large value only once in a validation. */
  readonly remember?: (read: Refine, use: Use, base?: Node) => Refine;
  /** For the option `timeZone`, and for formats with an order of their own. Without it, `equal` and `order` decide. */
  readonly comparisons?: {
    readonly equal: Operation;
    readonly in: Operation;
    /** Reads the operands of `<` and its like, and of `-`. */
    readonly refine: Refine;
    /** Wraps the operation of `<`, its like or `-`, to handle the operands that `refine` gives. */
    readonly wrap: (operate: Operation, operator: string) => Operation;
  };
}

export interface Compiler extends Features {
  /** Takes the place of `compilePath` on the server, where there are records. */
  readonly path?: typeof compilePath;
  readonly errors?: typeof PATH_ERRORS;
  /**
   * Compiles `==` and `in` so that two missing values compare as unknown. Undefined selects the ordinary comparison.
   */
  readonly withAbsence?: (operator: '==' | 'in', left: Node, right: Node, compiler: Compiler) => Closure | undefined;
  readonly source: string;
  readonly scope: ExpressionScope;
  readonly compile: (node: Node, use: Use) => Closure;
}

function readerFor({ as, refine }: Use): Refine {
  const interpreted = as === 'comparable' ? comparable : interpret;
  return (parsed, meaning, zone) => {
    const result = as === 'parsed' || meaning === UNKNOWN_MEANING ? parsed : interpreted(parsed, meaning);
    return refine ? refine(result, meaning, zone) : result;
  };
}

function compileStart(node: NodeOf<'name'>, { scope, errors }: Compiler): Closure {
  const { name } = node;
  if (name === 'this') return (self) => self ?? null;
  if (name === 'value') return (_self, value) => value ?? null;
  if (name === 'context') return (_self, _value, context) => context ?? null;
  if (!scope.variables?.includes(name)) errors?.unknownName(node);
  return (_self, _value, _context, variables) => variables?.[name]?.value ?? null;
}

export function refusePromise(found: unknown, source: string): void {
  if (!isPromiseLike(found)) return;
  abandon(found);
  throw new TypeError(`"${source}" reads a promise, which it cannot await. Await it first, or use a callback.`);
}

/** The field's name if the path is `this.field` and its primitives need no conversion. Such a read has a fast path. */
function plainField(base: Node, segments: readonly PathSegment[], scope: ExpressionScope): string | undefined {
  const name = isName(base, 'this') && segments.length === 1 ? fixedKey(segments[0] as PathSegment) : undefined;
  return name !== undefined && !(name in Object.prototype) && !changesPrimitives(scope.self.field(name))
    ? name
    : undefined;
}

export function compilePath(base: Node, segments: readonly PathSegment[], use: Use, compiler: Compiler): Closure {
  const { source, scope } = compiler;
  const variable = base.kind === 'name' && constantOf(base, scope) === undefined ? base : undefined;
  const start = variable
    ? compileStart(variable, compiler)
    : compiler.compile(base, { as: 'parsed', hasFallback: use.hasFallback });
  const declared = meaningOf(base, scope);
  const isRequired = isName(base, 'context') && !use.hasFallback;
  const absent = use.absent ?? null;
  const reads = segments.map(({ key, optional }, index) => ({
    key: compiler.compile(key, { as: 'operand' }),
    isOptional: optional || segments[index + 1]?.optional,
  }));
  const read = compiler.remember?.(readerFor(use), use, base) ?? readerFor(use);

  const walk: Closure = (self, value, context, variables, zone) => {
    let found = start(self, value, context, variables, zone);
    let meaning = (variable && variables?.[variable.name]?.meaning) ?? declared;
    for (let index = 0, next; (next = reads[index]); index++) {
      const key = next.key(self, value, context, variables, zone);
      if (found === undefined || key === undefined) return undefined;
      refusePromise(found, source);
      found = readKey(found, key);
      meaning = meaningAfter(meaning, withoutInterpretation(key));
      if (found === null && next.isOptional) return index + 1 < reads.length ? absent : null;
      if (found !== undefined) continue;
      if (isRequired && !next.isOptional) compiler.errors?.missingInContext(segments.slice(0, index + 1), source);
      return absent;
    }
    // A custom scalar may parse to a promise, as an upload does. Any other promise was meant to be awaited.
    if (meaning.shape?.kind !== 'scalar') refusePromise(found, source);
    return read(found, meaning, zone);
  };

  const field = plainField(base, segments, scope);
  if (field === undefined || (use.refine && scope.self.field(field).notation)) return walk;
  return (self, value, context, variables, zone) => {
    const found = isRecord(self) ? self[field] : undefined;
    if (found === undefined || typeof found === 'function') return absent;
    return typeof found === 'object' && found !== null ? walk(self, value, context, variables, zone) : found;
  };
}
