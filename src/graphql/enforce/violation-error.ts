import type { GraphQLError, GraphQLResolveInfo } from 'graphql';
import { isDefinedOnRequest } from '../../constraints/catalogue';
import { bindRules } from '../../core/bind';
import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import type { Model } from '../../core/model';
import { parsePath, type Path } from '../../core/path';
import { codesOf, constraintCodesOf, everyRule } from '../../core/rule';
import { innermostShape } from '../../core/shape';
import { listOf } from '../../core/value-type';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import { validatorOf } from './apply';
import { withinBudget } from './budget';
import { callOf } from './call';
import { raisedErrors } from './decision';
import { executionOf } from './execution';
import type { SchemaValidator } from './schema-validator';
import { serverRequestOf, validatorFor } from './server-request';

export interface RaisedViolation extends Pick<Failure, 'code' | 'params' | 'message'> {
  /** The path, starting at the argument's name: `['input', 'email']` or `'input.email'`. */
  readonly path: Path | string;
}

/** The rules that can report at a path: the field's own first, then those of the objects around it, innermost first. */
function rulesAlong(model: Model, typeName: string, path: Path): BoundRule[] {
  const type = model.type(typeName);
  const [name, ...rest] = path.filter((key) => typeof key === 'string');
  const field = type.fields.find((one) => one.name === name);
  const inner = field?.shape && innermostShape(field.shape);
  const aimed = everyRule(type.fields.flatMap(({ rules }) => rules)).filter(
    ({ options }) => name !== undefined && options.at === name,
  );
  return [
    ...(inner?.kind === 'object' ? rulesAlong(model, inner.name, rest) : []),
    ...everyRule([...(field?.rules ?? []), ...aimed, ...type.rules]),
  ];
}

function ruleBehind(
  { reading: { model, catalogue } }: SchemaValidator,
  info: GraphQLResolveInfo,
  path: Path,
  code: string,
): BoundRule {
  // A warning or a report may not change an error, not even its wording.
  const declared = rulesAlong(model, `${info.parentType.name}.${info.fieldName}`, path).filter(
    ({ severity }) => !severity,
  );
  const rule = declared.find((one) => codesOf(one).includes(code));
  if (rule) return rule;
  const renamed = declared.find((one) => constraintCodesOf(one).includes(code));
  if (renamed) return renamed;
  // A callback may report any code.
  const callback = declared.find((one) => codesOf(one).includes('CALLBACK_FAILED'));
  const reporters = [...catalogue.values()].filter(({ messages }) => Object.hasOwn(messages, code));
  const definition = reporters.find((one) => !isDefinedOnRequest(one)) ?? reporters[0];
  return (
    callback ??
    bindRules(definition && { definition, options: {} }, { settings: model.settings, owner: '', typeNames: [] })[0] ??
    BUILT_IN_RULE
  );
}

/**
 * The error that validation would have given, for a resolver to throw when the database refuses what passed a moment
 * ago. It takes the message, the payload and the constraint's name from the rule that reports this code at this path.
 */
export function violationError(
  raised: RaisedViolation | readonly RaisedViolation[],
  request: { context: unknown; info: GraphQLResolveInfo },
): GraphQLError {
  const { context, info } = request;
  const guarding = callOf(info)?.schemaValidator ?? validatorOf(info.schema);
  const whole = guarding && validatorFor(guarding, serverRequestOf(context));
  const validator = whole?.checks.get(`${info.parentType.name}.${info.fieldName}`)?.validator ?? whole;
  if (!validator)
    throw new Error('violationError needs a schema that validates. Add validationPlugin or applyValidation.');
  const messages = validator.messagesFor(context);
  const violations = listOf(raised).map(({ path: given, ...failure }) => {
    const inArguments = typeof given === 'string' ? parsePath(given) : [...given];
    // The resolver's indices leave out skipped elements, so they are mapped back to the list that the client sent.
    const path = callOf(info)?.advice?.removal?.pathAsSent(inArguments) ?? inArguments;
    const rule = ruleBehind(validator, info, path, failure.code);
    // Messages are keyed by the constraint's own code, and not by the rule's custom `code`.
    const [code = failure.code] = failure.code === rule.code ? constraintCodesOf(rule) : [];
    return validator.engine.reporter.violation(rule, { ...failure, code }, path, messages);
  });
  const verdict = withinBudget(
    executionOf(info, context).counterOf('error'),
    violations,
    false,
    validator.engine.limits,
  );
  const error = validator.errorFor(verdict, request);
  raisedErrors.set(error, { kind: 'invalid', ...verdict });
  return error;
}
