import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import {
  type FieldErrors,
  isPassedDryRun,
  readViolations,
  readWarnings,
  toFieldErrors,
  type Violation,
} from 'graphql-verdict/client';
import type { FormSchema } from 'graphql-verdict/form';
import { type ComponentProps, useEffect, useMemo, useRef, useState } from 'react';
import {
  type DefaultValues,
  type FieldValues,
  get,
  type Path,
  useForm,
  type UseFormRegisterReturn,
  useWatch,
} from 'react-hook-form';
import { type Answer, describeFailure, isSessionOver, type Operation, send } from '../api';
import type { Texts } from '../language/en';
import { useLanguage } from '../language/language';
import { focusFirst } from './focus';
import { useDebouncedRequest } from './use-debounced-request';
import { useTyping } from './use-typing';

/** A form whose fields are named by the paths of a mutation's variables. */
export interface MutationForm<Variables extends FieldValues, Data, Found extends Violation> {
  readonly mutation: Operation<Data, Variables>;
  /** The same mutation with `@dryRun`, and whether enough is filled in to ask. */
  readonly dryRun?: {
    readonly operation: Operation<unknown, Variables>;
    readonly when: (values: Variables) => boolean;
  };
  readonly schema: FormSchema<Variables>;
  readonly defaultValues: Variables;
  /** Leaves out what is empty or hidden. */
  readonly toVariables: (values: Variables) => Variables;
  /** The fields that are on the page. A violation of anything else is shown for the whole form. */
  readonly fieldsOf: (values: Variables) => readonly (Path<Variables> & Found['propertyPath'])[];
  /** The page's own words for what the browser finds, by code. */
  readonly messages?: (texts: Texts) => Record<string, string>;
  /** The page's own words for a violation from the server. */
  readonly reword?: (violation: Found, texts: Texts, values: Variables) => string | undefined;
}

export interface FormEvents<Variables, Data, Found> {
  readonly token?: string;
  /** `values` are as they were typed. */
  readonly onSuccess: (data: Data, values: Variables) => void | Promise<void>;
  /** The server refused a submission, or did not answer. */
  readonly onFailure?: (violations: readonly Found[], values: Variables) => void;
  /** The server wants a login, for a submission or else for a dry run. */
  readonly onUnauthenticated?: (isSubmission: boolean) => void;
}

/** What the server makes of the values as they are now. */
export type Check = 'idle' | 'checking' | 'passed' | 'refused' | 'failed';

interface FieldProps extends UseFormRegisterReturn {
  readonly onKeyDown: () => void;
  readonly onBeforeInput: () => void;
  readonly error: string | undefined;
}

export interface FormControls<Variables extends FieldValues> {
  readonly formProps: ComponentProps<'form'>;
  readonly field: (name: Path<Variables>) => FieldProps;
  /** What the server advises against in this field, though it would accept it. */
  readonly warningAt: (name: Path<Variables>) => string | undefined;
  readonly values: Variables;
  readonly check: Check;
  /** Whether the server has found nothing wrong with these fields as they are now, whatever it says of the others. */
  readonly hasAccepted: (names: readonly Path<Variables>[]) => boolean;
  /** What no field can show. */
  readonly alert: string | undefined;
  readonly isSubmitting: boolean;
}

function checkOf(answer: Answer<unknown>): Check {
  if (isPassedDryRun(answer)) return 'passed';
  return readViolations(answer).length > 0 ? 'refused' : 'failed';
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

export function useMutationForm<Variables extends FieldValues, Data, Found extends Violation>(
  form: MutationForm<Variables, Data, Found>,
  { token, onSuccess, onFailure, onUnauthenticated }: FormEvents<Variables, Data, Found>,
): FormControls<Variables> {
  const { mutation, dryRun, defaultValues, toVariables, fieldsOf, messages, reword } = form;
  const language = useLanguage();
  const { texts, format, formOptions } = language;
  const schema = useMemo(
    () => form.schema.withOptions({ ...formOptions, messages: messages?.(texts) }),
    [form.schema, formOptions, messages, texts],
  );
  const resolve = standardSchemaResolver(schema);
  const { control, formState, handleSubmit, register, trigger } = useForm<Variables>({
    defaultValues: defaultValues as DefaultValues<Variables>,
    resolver: (values, ...rest) => resolve(toVariables(values), ...rest),
    shouldFocusError: false,
  });
  const { errors, isSubmitting, submitCount } = formState;
  const values = useWatch({ control }) as Variables;
  const fields = fieldsOf(values);
  const element = useRef<HTMLFormElement>(null);
  // The fields that were edited or submitted. Only these show errors.
  const [touched] = useState(() => new Set<Path<Variables>>());
  const typing = useTyping<Path<Variables>>();
  // Kept apart from React Hook Form's errors, which it replaces at each validation.
  const [latest, setLatest] = useState<{ answer: Answer<unknown>; values: Variables }>();
  // Why the last submission failed, until the next edit.
  const [failure, setFailure] = useState<{ answer?: Answer<unknown>; violations: readonly Found[] }>();

  // An answer that says nothing of the values, as without a connection, does not replace one that does.
  const receive = (answer: Answer<unknown>): void =>
    setLatest((last) => (checkOf(answer) === 'failed' && isSame(last?.values, values) ? last : { answer, values }));

  const isAsking = dryRun?.when(values) === true;
  const asked = isAsking && !isSubmitting ? toVariables(values) : undefined;
  useDebouncedRequest(dryRun?.operation, asked, token, (answer) => {
    receive(answer);
    if (isSessionOver(answer)) onUnauthenticated?.(false);
  });

  // Words the errors anew in another language.
  useEffect(() => void trigger(), [schema, trigger]);

  useEffect(() => {
    if (submitCount > 0)
      focusFirst(element.current, ':is(input, select)[aria-invalid=true], [aria-invalid=true] input');
  }, [submitCount]);

  const submit = handleSubmit(
    async (variables) => {
      const answer = await send(mutation, variables, { token });
      // The form is gone if its owner has logged out meanwhile.
      if (!element.current) return;
      if (answer.data && !answer.errors) return onSuccess(answer.data, values);
      if (isSessionOver(answer) && onUnauthenticated) return onUnauthenticated(true);
      const violations = readViolations<Found>(answer);
      receive(answer);
      setFailure({ answer, violations });
      onFailure?.(violations, values);
    },
    async () => {
      const { issues = [] } = await schema['~standard'].validate(toVariables(values));
      setFailure({ violations: issues as readonly Found[] });
    },
  );

  const byField = (found: readonly Found[]): FieldErrors<{ message: string }> =>
    toFieldErrors(
      found.map((one) => ({ path: one.path, message: reword?.(one, texts, latest?.values ?? values) ?? one.message })),
      { fields },
    );
  const isCurrent = latest !== undefined && isSame(latest.values, values);
  // While the next answer is on its way, the last one stays for the fields that are unchanged, so nothing flickers.
  const violations = readViolations<Found>(isCurrent || isAsking ? latest?.answer : undefined);
  const fromServer = byField(violations);
  const isUnchanged = (name: Path<Variables>): boolean => get(latest?.values, name) === get(values, name);
  const errorAt = (name: Path<Variables>): string | undefined => {
    if (name === typing.name || !touched.has(name)) return undefined;
    const own = get(errors, name) as { message?: string } | undefined;
    const message = own?.message ?? (isUnchanged(name) ? fromServer.fields.get(name)?.[0].message : undefined);
    return message && format.daysIn(message);
  };

  const warnings = toFieldErrors(readWarnings(isAsking ? latest?.answer : undefined), { fields });
  const warningAt = (name: Path<Variables>): string | undefined =>
    isUnchanged(name) ? warnings.fields.get(name)?.[0].message : undefined;

  const field = (name: Path<Variables>): FieldProps => {
    const error = errorAt(name);
    // A new error waits until the field is left. One that is shown follows each keystroke, and goes once it is fixed.
    const onType = (): void => {
      if (error === undefined) typing.start(name);
    };
    const onChange = (): void => {
      touched.add(name);
      setFailure(undefined);
      // The whole form, because a rule may read another field.
      void trigger();
    };
    const registered = register(name, { onChange, onBlur: () => typing.leave(name) });
    // A date field has no `beforeinput`, and dictated or pasted text may have no `keydown`.
    return { ...registered, onKeyDown: onType, onBeforeInput: onType, error };
  };

  return {
    formProps: {
      ref: element,
      noValidate: true,
      onSubmit: (event): void => {
        event.preventDefault();
        if (isSubmitting) return;
        setFailure(undefined);
        for (const name of fields) touched.add(name);
        typing.finish();
        void submit(event);
      },
    },
    field,
    warningAt,
    values,
    check: isAsking ? (isCurrent ? checkOf(latest.answer) : 'checking') : 'idle',
    hasAccepted: (names) =>
      isAsking &&
      latest !== undefined &&
      checkOf(latest.answer) !== 'failed' &&
      names.every((name) => isUnchanged(name) && !fromServer.fields.has(name)),
    alert: failure && (describeFailure(failure.answer ?? {}, language) ?? messagesOf(byField(failure.violations).form)),
    isSubmitting,
  };
}

function messagesOf(violations: readonly { message: string }[]): string {
  return violations.map(({ message }) => message).join(' ');
}
