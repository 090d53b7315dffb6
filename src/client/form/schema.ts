import type { Groups } from '../../core/groups';
import { DEFAULT_LIMITS, type ValidatorOptions } from '../../core/settings';
import type { Violation } from '../../core/violation';
import { Reporter } from '../../engine/run/reporter';
import { withClockTolerance } from './clock';
import { whenAll, type Form, type Runner } from './form';
import type { CreateJudge, Judge } from './judge';
import type { FormSpec } from './spec';
import { gatherTypes } from './types';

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

const LATEST_FORMAT = 2;

function formOf({ format, type, calls = [], settings: given }: FormSpec, options: FormOptions): Form {
  if (format > LATEST_FORMAT) throw new Error('This generated code needs a newer graphql-verdict.');
  const settings = { ...given, ...options, messages: { ...given?.messages, ...options.messages } };
  const reporter = new Reporter(settings);
  const messages = reporter.messagesFor(options.locale);
  return {
    types: gatherTypes([type, ...calls.map(({ field }) => field)]),
    settings,
    limits: { ...DEFAULT_LIMITS, ...settings.limits },
    load: undefined,
    report: (rule, failure, path) => reporter.violation(rule, failure, path, undefined, messages),
  };
}

/** Nothing is prepared before the first validation. */
export function schemaOf<Values>(
  spec: FormSpec,
  createJudge: CreateJudge,
  runner: Runner,
  options: FormOptions = {},
): FormSchema<Values> {
  let judge: Judge | undefined;
  return {
    '~standard': {
      version: 1,
      vendor: 'graphql-verdict',
      validate(value): FormResult<Values> | Promise<FormResult<Values>> {
        judge ??= withClockTolerance(
          (clock) => createJudge(formOf(spec, { ...options, clock }), spec, runner, options.groups),
          options.clock,
          options.clockTolerance,
        );
        return whenAll([judge(value)], ([issues]) => (issues?.length ? { issues } : { value: value as Values }));
      },
    },
    withOptions: (more) => schemaOf(spec, createJudge, runner, { ...options, ...more }),
  };
}
