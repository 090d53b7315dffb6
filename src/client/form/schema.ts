import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Groups } from '../../core/groups';
import { chooseLocale } from '../../core/locale';
import { findTemplate } from '../../core/messages';
import { printPath } from '../../core/path';
import { DEFAULT_MAX_DEPTH, type ValidatorOptions } from '../../core/settings';
import type { Violation } from '../../core/violation';
import { say } from '../../engine/run/wording';
import { withClockTolerance } from './clock';
import { coerceObject } from './coerce';
import { whenAll, type Form, type Runner } from './form';
import type { AsInputs } from './inputs';
import type { CreateJudge, Judge } from './judge';
import type { FormSpec } from './spec';
import { gatherTypes, type Types } from './types';

export interface FormOptions extends Pick<ValidatorOptions, 'locales' | 'messages' | 'clock'> {
  /**
   * Takes values as HTML controls give them: a numeral for a number, `""` for nothing, and keys that the input type
   * lacks. The result's `value` is what to send. Default: false.
   */
  readonly fromInputs?: boolean;
  /** A language tag, or several as in `Accept-Language`. Default: English. */
  readonly locale?: string;
  /** The groups for an input type. An operation has the server's. Default: `['Default']`. */
  readonly groups?: Groups;
  /**
   * The IANA name that the server's `timeZone` function gives for this user. Without it, dates are left to the server.
   */
  readonly timeZone?: string;
  /** Milliseconds that the server's clock may differ by when the request arrives. Default: 300,000. */
  readonly clockTolerance?: number;
}

export type FormResult<Values> = (
  { readonly value: Values; readonly issues?: undefined } | { readonly issues: readonly Violation[] }
) & {
  /** Violations to show without blocking the form. Absent if there are none. */
  readonly warnings?: readonly Violation[];
};

/** A Standard Schema (https://standardschema.dev) whose issues are violations. It takes `Given`, and gives `Values`. */
export interface FormSchema<Values, Given = Values> extends StandardSchemaV1<Given, Values> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    /**
     * Gives its result at once, unless a constraint of your own is async. A valid value comes back unchanged, unless
     * there are transforms or `fromInputs` is set.
     */
    readonly validate: (value: unknown) => FormResult<Values> | Promise<FormResult<Values>>;
    readonly types?: { readonly input: Given; readonly output: Values };
  };
  /** The same rules with other options, on top of this schema's. */
  withOptions(options: FormOptions & { readonly fromInputs: true }): FormSchema<Values, AsInputs<Values>>;
  withOptions(options: FormOptions): FormSchema<Values, Given>;
}

/** The newest format that runs in one pass. A later format supplies `passes`, which runs it as several such forms. */
export const SINGLE_PASS_FORMAT = 2;

function formOf({ calls, settings: given = {} }: FormSpec, types: Types, options: FormOptions): Form {
  const { clock, timeZone = given.timeZone, fromInputs, locales = [] } = options;
  const language = {
    locale: chooseLocale(options.locale, locales),
    overrides: { ...given.messages, ...options.messages },
  };
  return {
    types,
    settings: { ...given, clock, timeZone },
    limits: { maxDepth: given.limits?.maxDepth ?? DEFAULT_MAX_DEPTH },
    fromInputs,
    isOperation: calls !== undefined,
    report: (rule, failure, path) => ({
      path,
      propertyPath: printPath(path),
      ...say(rule, failure, findTemplate(rule, failure, language)),
      // The generator has left out what the server does not expose.
      ...(Object.keys(rule.payload ?? {}).length > 0 && { payload: rule.payload }),
    }),
  };
}

export function createValidate<Values>(
  spec: FormSpec,
  createJudge: CreateJudge,
  runner: Runner,
  options: FormOptions,
): FormSchema<Values>['~standard']['validate'] {
  const { format, type, calls = [] } = spec;
  if (format > SINGLE_PASS_FORMAT) throw new Error('This generated code needs a newer graphql-verdict.');
  const types = gatherTypes([type, ...calls.map(({ field }) => field)]);
  const judge: Judge = withClockTolerance(
    (clock) => createJudge(formOf(spec, types, { ...options, clock }), spec, runner, options.groups),
    options.clock,
    options.clockTolerance,
  );
  const { fromInputs } = options;
  const transforms = [...types.values()].some(({ fields = {} }) => Object.values(fields).some((one) => one.transform));
  const toSend = (value: unknown): unknown =>
    fromInputs || transforms
      ? coerceObject(value ?? {}, type().name, { types, fromInputs, transforms, isForSending: true })
      : value;
  return (value) =>
    whenAll([judge(value)], ([issues]) => (issues?.length ? { issues } : { value: toSend(value) as Values }));
}

/** Creates a form's schema lazily: nothing is prepared before the first validation. */
export function schemaOf<Values>(
  spec: FormSpec,
  createJudge: CreateJudge,
  runner: Runner,
  options: FormOptions = {},
): FormSchema<Values> {
  let validate: FormSchema<Values>['~standard']['validate'] | undefined;
  return {
    '~standard': {
      version: 1,
      vendor: 'graphql-verdict',
      validate: (value) => (validate ??= (spec.passes ?? createValidate)(spec, createJudge, runner, options))(value),
    },
    withOptions: (more: FormOptions) => schemaOf(spec, createJudge, runner, { ...options, ...more }),
  } as FormSchema<Values>;
}
