import { isPlainObject, ownEntry } from '../../core/value-type';
import { ExpressionSyntaxError } from '../../expression/error';
import { tokenise, type Token } from '../../expression/lexer';
import { camelCased } from '../constraint-names';
import type { ReadContext, RuleDraft } from '../read-context';

const GETTER = /^(?:get|is|has)(\p{Lu}.*)$/u;
const NUMERAL = /^-?\d+(?:\.\d+)?$/;
const NUMBER_OPERATORS = ['+', '-', '*', '/', '%', '**', '..', '<', '<=', '>', '>='];

const FUNCTION_FIXES: Readonly<Record<string, string>> = {
  constant: "Write the constant's value, or give it a name in `values`.",
  enum: "Write the enum value's name in quotes.",
  is_valid: 'Put Valid on the property, inside When if it has a condition.',
};

/** Methods of PHP's collections and dates that look like getters, but have no field behind them. */
const METHOD_FIXES: Readonly<Record<string, string>> = {
  isEmpty: 'Write length(…) == 0.',
  getTimestamp: 'Compare the dates themselves.',
};

/**
 * The field behind a getter. The class's own rules tell `isPublic` from `public`, and `firstName` from `first_name`.
 */
function fieldOfGetter(method: string, memberNames: readonly string[]): string | undefined {
  const suffix = GETTER.exec(method)?.[1];
  if (suffix === undefined) return undefined;
  const loosely = (name: string): string => name.replaceAll('_', '').toLowerCase();
  const member = (name: string): string | undefined => memberNames.find((one) => loosely(one) === loosely(name));
  return member(suffix) ?? member(method) ?? camelCased(suffix);
}

/** Rewrites `this.getEnd()` as `this.end`, and `.count()` as `.length`. Start-up refuses any other call. */
function withoutCalls(source: string, tokens: readonly Token[], draft: RuleDraft, context: ReadContext): string {
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  let rewritten = '';
  let copiedTo = 0;
  for (const [index, { text: name, column, isWord }] of tokens.entries()) {
    if (!isWord || textAt(index + 1) !== '(') continue;
    const isMethod = ['.', '?.'].includes(textAt(index - 1));
    const onThis = isMethod && textAt(index - 2) === 'this';
    const fix = onThis ? undefined : ownEntry(isMethod ? METHOD_FIXES : FUNCTION_FIXES, name);
    if (fix) draft.refuse('expression', { cause: `The expression calls ${name}(), which needs PHP.`, mend: fix });
    const closer = tokens[index + 2];
    if (fix || !isMethod || closer?.text !== ')') continue;
    const field = name === 'count' && !onThis ? 'length' : fieldOfGetter(name, onThis ? context.memberNames : []);
    if (field === undefined) continue;
    rewritten += source.slice(copiedTo, column - 1) + field;
    copiedTo = closer.column;
  }
  return rewritten + source.slice(copiedTo);
}

/** XML gives every entry of `values` as text. PHP converts a numeral when it calculates with it, and we do not. */
function withNumbers(values: Readonly<Record<string, unknown>>, tokens: readonly Token[]): Record<string, unknown> {
  const isOperator = (index: number): boolean => NUMBER_OPERATORS.includes(tokens[index]?.text ?? '');
  const isOperand = (name: string): boolean =>
    tokens.some(({ text }, index) => text === name && (isOperator(index - 1) || isOperator(index + 1)));
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => {
      const isNumber = typeof value === 'string' && NUMERAL.test(value) && isOperand(name);
      return [name, isNumber ? Number(value) : value];
    }),
  );
}

export function translateExpression(draft: RuleDraft, context: ReadContext): void {
  const { options } = draft;
  const [source, values] = [options.get('expression'), options.get('values')];
  if (typeof source !== 'string') return;
  let tokens;
  try {
    tokens = tokenise(source);
  } catch (error) {
    if (!(error instanceof ExpressionSyntaxError)) throw error;
    draft.refuse('expression', error.fault);
    return;
  }
  options.set('expression', withoutCalls(source, tokens, draft, context));
  if (isPlainObject(values)) options.set('values', withNumbers(values, tokens));
}
