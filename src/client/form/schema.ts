import type { Groups } from '../../core/groups';
import type { ValidatorOptions } from '../../core/settings';
import type { Violation } from '../../core/violation';
import { createJudge, whenAll, type Runner, type Verdict } from './judge';
import { plannedRunner } from './planned';
import type { FormSpec } from './spec';

export interface FormOptions extends Pick<ValidatorOptions, 'locales' | 'messages' | 'clock'> {
  /** A language tag, or several as in `Accept-Language`. Default: English. */
  readonly locale?: string;
  /** The groups for an input type. An operation has the server's. Default: `['Default']`. */
  readonly groups?: Groups;
  /** Milliseconds that the server's clock may differ by when the request arrives. Default: 300,000. */
  readonly clockTolerance?: number;
}

export type FormResult<Values> =
  { readonly value: Values; readonly issues?: undefined } | { readonly issues: readonly Violation[] };

/** A Standard Schema (https://standardschema.dev) whose issues are violations. */
export interface FormSchema<Values> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    /** Gives its result at once, unless a constraint of your own is async. A valid value comes back unchanged. */
    readonly validate: (value: unknown) => FormResult<Values> | Promise<FormResult<Values>>;
    readonly types?: { readonly input: Values; readonly output: Values };
  };
  /** The same rules with other options, on top of this schema's. */
  withOptions(options: FormOptions): FormSchema<Values>;
}

const FORMAT = 1;

/** Keeps only the violations that hold however far the clocks differ, within the tolerance. */
function createTolerantJudge(runner: Runner, spec: FormSpec, options: FormOptions): (value: unknown) => Verdict {
  if (spec.format > FORMAT) throw new Error('This generated code needs a newer graphql-verdict.');
  const { locales, clockTolerance = 300_000 } = options;
  let shift = 0;
  let readsClock = false;
  const clock = (): Date => {
    readsClock = true;
    return new Date((options.clock?.() ?? new Date()).getTime() + shift);
  };
  const messages = { ...spec.settings?.messages, ...options.messages };
  const judge = createJudge(spec, runner, { ...spec.settings, locales, messages, clock }, options);
  const judgeAt = (value: unknown, milliseconds: number): Verdict => {
    shift = milliseconds;
    return judge(value);
  };
  return (value) => {
    const found = judgeAt(value, 0);
    if (!readsClock || (Array.isArray(found) && found.length === 0)) return found;
    const verdicts = [found, judgeAt(value, -clockTolerance), judgeAt(value, clockTolerance)];
    return whenAll(verdicts, (lists) =>
      (lists[0] ?? []).filter(({ propertyPath, code }) =>
        lists.every((list) => list.some((one) => one.propertyPath === propertyPath && one.code === code)),
      ),
    );
  };
}

/** Nothing is prepared before the first validation. */
function schemaOf<Values>(runner: Runner, spec: FormSpec, options: FormOptions): FormSchema<Values> {
  let judge: ((value: unknown) => Verdict) | undefined;
  return {
    '~standard': {
      version: 1,
      vendor: 'graphql-verdict',
      validate: (value) =>
        whenAll([(judge ??= createTolerantJudge(runner, spec, options))(value)], ([issues]) =>
          issues?.length ? { issues } : { value: value as Values },
        ),
    },
    withOptions: (more) => schemaOf(runner, spec, { ...options, ...more }),
  };
}

/** For generated code. */
export function createFormSchema<Values>(spec: FormSpec): FormSchema<Values> {
  return schemaOf(plannedRunner, spec, {});
}

/** The name under which older generated files call `createFormSchema`. */
export const createPlainFormSchema = createFormSchema;
