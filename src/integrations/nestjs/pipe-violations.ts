// Words what a pipe refuses as violations, which echo no value even where the pipe's own messages do.
import { TypeMetadataStorage } from '@nestjs/graphql';
import type { ValidationError, ValidatorOptions } from 'class-validator';
import type { Failure } from '../../core/check';
import type { Path } from '../../core/path';
import { isObject } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import type { Reporter } from '../../engine/run/reporter';
import { payloadOf } from '../class-validator/adopted-property';
import { hasLibraryName } from '../class-validator/equivalents';
import type { RuleFailure, WalkFailure } from '../class-validator/instance-walk';
import { codeOf, pathTo, refusalsOf } from '../class-validator/refusals';
import { translateUntyped } from '../class-validator/translation';
import { constraintNameOf, type WordedFailure } from '../class-validator/validation-errors';

/** A violation, and where its rule is declared. */
export interface PipeViolation {
  readonly violation: Violation;
  readonly rule: string;
}

/** nestjs-i18n's messages are a key and its arguments, which only its filter can translate. */
const I18N_MESSAGE = /^[^\s|]+\|\{/;
const SHORTEST_SURE_QUOTE = 4;

function quotes(message: string, value: unknown, depth = 0): boolean {
  if (isObject(value)) return depth < 3 && Object.values(value).some((member) => quotes(message, member, depth + 1));
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim().toLowerCase() : '';
  if (text.length >= SHORTEST_SURE_QUOTE) return message.includes(text);
  return text !== '' && message.split(/[^\p{L}\p{N}-]+/u).includes(text);
}

function failuresOf(failure: RuleFailure & WordedFailure, path: Path, options: ValidatorOptions): Failure[] {
  const entry = I18N_MESSAGE.test(failure.text) ? { ...failure.entry, message: undefined } : failure.entry;
  const refusals = refusalsOf({ ...failure, entry }, path, translateUntyped(failure.entry), options);
  // A user's validator may have kept the value from `validate`, where hiding it in the arguments has no effect.
  const mayKeepValue = entry.message ? typeof entry.message === 'function' : !hasLibraryName(entry);
  const message = refusals[0]?.message?.toLowerCase();
  const isUnsafe =
    message && failure.check && mayKeepValue && (quotes(message, failure.args.value) || I18N_MESSAGE.test(message));
  return isUnsafe ? refusals.map((one) => ({ ...one, message: undefined })) : refusals;
}

function violationOf(reporter: Reporter, name: string, failure: Failure, payload?: object): Violation {
  const rule = { ...BUILT_IN_RULE, definition: { ...BUILT_IN_RULE.definition, name }, payload } as typeof BUILT_IN_RULE;
  return reporter.violation(rule, failure, (failure.path ?? []) as Path, reporter.messagesFor(undefined));
}

function ruleNameOf({ position: { holder, rules } }: WalkFailure): string {
  const target = rules?.target ?? holder.constructor;
  const typeName = TypeMetadataStorage.getInputTypeMetadataByTarget(target as never)?.name ?? target.name;
  return rules ? `${typeName}.${rules.name}` : typeName;
}

/** `start` is the path of the pipe's value. */
export function violationsOf(
  failure: WordedFailure,
  start: Path,
  options: ValidatorOptions,
  reporter: Reporter,
): PipeViolation[] {
  const path = [...start, ...pathTo(failure.position)];
  const [rule, ownName] = [ruleNameOf(failure), constraintNameOf(failure)];
  if (failure.kind !== 'rule') {
    const code = failure.kind === 'unknownValue' ? 'UNKNOWN_VALUE' : 'NO_SUCH_FIELD';
    return [{ rule, violation: violationOf(reporter, ownName, { code, path }) }];
  }
  const name = translateUntyped(failure.entry)?.rules[0]?.definition.name ?? ownName;
  return failuresOf(failure, path, options).map((one) => ({
    rule,
    violation: violationOf(reporter, name, one, payloadOf(failure.entry)),
  }));
}

/** For errors that Nest, a subclass or another package has made. Their messages may quote input, so none is used. */
export function violationsOfErrors(
  errors: readonly ValidationError[],
  start: Path,
  rule: string,
  reporter: Reporter,
): PipeViolation[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const path = property === undefined ? start : [...start, /^\d+$/.test(property) ? Number(property) : property];
    return [
      ...Object.keys(constraints).map((name) => ({
        rule,
        violation: violationOf(reporter, name, { code: codeOf(name), path }),
      })),
      ...violationsOfErrors(children, path, rule, reporter),
    ];
  });
}
