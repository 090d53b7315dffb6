// Format 3: a form with warnings or `skipInvalid`. As on the server, errors are found in a pass without warning rules.
import { then } from '../../../core/then';
import type { MaybePromise } from '../../../core/value-type';
import type { Violation } from '../../../core/violation';
import type { Evaluate, Evaluation } from '../../../engine/evaluate/evaluate';
import { asSent, type Pass } from '../../../engine/passes/skipping';
import type { Plan } from '../../../engine/plan/plan';
import { BUILT_IN_RULE } from '../../../engine/run/built-in-rule';
import { isError, isIssue, type Issue, type Item } from '../../../engine/run/outcome';
import type { Owner } from '../../../engine/run/owner';
import type { Run } from '../../../engine/run/run';
import type { Form, Runner, Values } from '../form';
import type { CreateJudge } from '../judge';
import { runOn } from '../run';
import { createValidate, SINGLE_PASS_FORMAT, type FormOptions, type FormResult } from '../schema';
import type { FormSpec } from '../spec';
import { planAt, withEvaluator, type PrintedPlan } from './place';
import { sifterOf } from './skipping';

const FORMAT = 3;

/** A warning rule. It never keeps another rule from running, and is left to the server if it throws or is async. */
export function warning(printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const inner = planAt(printed, place);
    const evaluator = (_plan: Plan, evaluation: Evaluation): Evaluate => {
      const evaluate = evaluation.of(inner);
      return (...at) => {
        const issues = attempt(() => evaluate(...at)?.filter(isIssue));
        return issues?.length ? issues.map((issue) => ({ ...issue, advisory: BUILT_IN_RULE })) : undefined;
      };
    };
    return inner && withEvaluator(evaluator, { kind: 'advisory' });
  };
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function itemsIn(form: Form, evaluate: Evaluate, value: unknown): { run: Run; items: Item[] } {
  const run = runOn(value as Values, form);
  return { run, items: evaluate(value, undefined as unknown as Owner, run, 0) ?? [] };
}

function asWarning(issue: Issue): Issue {
  return { ...issue, rule: { ...issue.rule, severity: 'warning' } };
}

function asItems(issues: MaybePromise<Issue[]>): Item[] {
  return Array.isArray(issues)
    ? issues
    : [{ link: undefined, resume: () => issues, waitsFor: undefined, settled: undefined }];
}

/** Finds the errors. Those of elements that the server would skip come out as warnings. */
function errorsRunner(runner: Runner, { certainErrors }: FormSpec): Runner {
  if (!certainErrors) return runner;
  return (form, name, groups) => {
    const evaluate = runner(form, name, groups);
    const sift = sifterOf(form, name, certainErrors, (value): MaybePromise<Pass> => {
      const { run, items } = itemsIn(form, evaluate, value);
      return then(items.every(isIssue) ? items : (form.settle?.(items, run) ?? []), (issues) => ({
        run,
        issues: form.withoutRedundant?.(issues) ?? issues,
      }));
    });
    return (value) => asItems(then(sift(value), ({ refusing, skipped }) => [...refusing, ...skipped.map(asWarning)]));
  };
}

/** Runs the warning rules on the value without its skipped elements. Async rules are not awaited. */
function warningsRunner(runner: Runner, { certainErrors }: FormSpec): Runner {
  return (form, name, groups) => {
    const evaluate = runner(form, name, groups);
    const findErrors = (value: unknown): Pass => {
      const { run, items } = itemsIn(form, evaluate, value);
      return { run, issues: items.filter(isError) };
    };
    const sift = certainErrors && sifterOf(form, name, 'all', findErrors);
    return (sent) =>
      asItems(
        then(sift?.(sent) ?? { value: sent, removal: undefined }, ({ value, removal }) =>
          itemsIn(form, evaluate, value)
            .items.filter(isIssue)
            .filter(({ advisory }) => advisory)
            .map((issue) => asWarning(asSent(issue, removal))),
        ),
      );
  };
}

function reportingSeverity(createJudge: CreateJudge): CreateJudge {
  return (form, ...rest) => {
    const report: Form['report'] = (rule, ...more) => ({
      ...form.report(rule, ...more),
      ...(rule.severity && { severity: 'warning' }),
    });
    return createJudge({ ...form, report }, ...rest);
  };
}

const findsNothing: CreateJudge = () => () => [];

const isWarning = ({ severity }: Violation): boolean => severity !== undefined;

export function passes<Values>(
  given: FormSpec,
  createJudge: CreateJudge,
  runner: Runner,
  options: FormOptions,
): (value: unknown) => FormResult<Values> | Promise<FormResult<Values>> {
  const spec = given.format === FORMAT ? { ...given, format: SINGLE_PASS_FORMAT } : given;
  const judge = reportingSeverity(createJudge);
  const findErrors = createValidate<Values>(spec, judge, errorsRunner(runner, spec), options);
  const findWarnings =
    spec.withWarnings &&
    createValidate({ ...spec, ...spec.withWarnings }, judge, warningsRunner(runner, spec), options);
  const accept = createValidate<Values>(spec, findsNothing, runner, options);
  return (value) =>
    then(findErrors(value), (result) => {
      const found = result.issues ?? [];
      const advice = attempt(() => findWarnings?.(value) as FormResult<unknown> | undefined)?.issues ?? [];
      const [issues, warnings] = [found.filter((one) => !isWarning(one)), [...found, ...advice].filter(isWarning)];
      if (warnings.length === 0) return result;
      return { ...(issues.length > 0 ? { issues } : (accept(value) as FormResult<Values>)), warnings };
    }) as FormResult<Values> | Promise<FormResult<Values>>;
}
