// Compiled by cli.test.ts, beside the generated code.
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { FormApi } from '@tanstack/form-core';
import { readViolations, toFieldErrors, type FieldErrors } from 'graphql-verdict/client';
import { createFormControl } from 'react-hook-form';
import type * as preset from './gql/graphql';
import * as generated from './validation';

export const standard: StandardSchemaV1<generated.SignupInputValues> = generated.SignupInputSchema;
export const send = (values: generated.OrderMutationVariables): preset.OrderMutationVariables => values;

export function useHookForm() {
  const form = createFormControl({ resolver: standardSchemaResolver(generated.OrderInputSchema) });
  form.setValue('items.0.quantity', 2);
  // @ts-expect-error The form's type is inferred.
  form.setValue('items.0.quantity', 'two');
}

export function useTanStackForm(defaultValues: generated.SignupInputValues) {
  new FormApi({ defaultValues, validators: { onChange: generated.SignupInputSchema } });
  // @ts-expect-error The schema is for other values.
  new FormApi({ defaultValues, validators: { onChange: generated.OrderInputSchema } });
}

export function onSignup(error: unknown) {
  const violations = readViolations<generated.SignupMutationViolation>(error);
  for (const violation of violations) {
    if (violation.code === 'ALREADY_TAKEN') violation.propertyPath satisfies 'input.email';
    switch (violation.propertyPath) {
      case 'input.age':
        violation.code satisfies 'NOT_IN_RANGE' | 'INVALID_TYPE' | 'MISSING_FIELD';
        break;
      // @ts-expect-error There is no such field.
      case 'input.emial':
        break;
    }
    // @ts-expect-error No rule of this operation has this code.
    if (violation.code === 'INVALID_IBAN') return;
  }
  return toFieldErrors(violations).form satisfies generated.SignupMutationViolation[];
}

export function exhaustive({ code }: generated.SearchQueryViolation): number {
  switch (code) {
    case 'TOO_LONG':
    case 'TOO_DEEP':
    case 'INVALID_TYPE':
    case 'NO_SUCH_FIELD':
      return 1;
  }
}

type Brief<Found> = Found extends { propertyPath: infer Path; code: infer Code } ? [Path, Code] : never;
export const indexed: Brief<generated.OrderMutationViolation> = ['input.items[12].size', 'NO_SUCH_CHOICE'];
// @ts-expect-error An index is a number.
export const misindexed: Brief<generated.OrderMutationViolation> = ['input.items[x].size', 'NO_SUCH_CHOICE'];
export const extra: Brief<generated.OrderMutationViolation> = ['input.deliverAt', 'SLOT_IS_FULL'];
export const recursive: Brief<generated.SearchQueryViolation> = ['filter.any[0].any[3].text', 'TOO_LONG'];
export const open: Brief<generated.NoteMutationViolation> = ['input.text', 'ANYTHING'];
// @ts-expect-error A callback reports only in its own object.
export const closed: Brief<generated.NoteMutationViolation> = ['rank', 'ANYTHING'];
export const none: [generated.NameQueryViolation] extends [never] ? true : false = true;

export function showInHookForm(error: unknown) {
  const form = createFormControl({
    resolver: standardSchemaResolver(generated.OrderInputSchema.withOptions({ fromInputs: true })),
  });
  form.setValue('items.0.quantity', '2');
  form.setValue('items.0.size', '');
  void form.handleSubmit((input) => input satisfies generated.OrderInputValues);
  const violations = readViolations<generated.OrderMutationViolation>(error);
  for (const [name, [{ message }]] of toFieldErrors(violations, { prefix: 'input' }).fields)
    form.setError(name, { message });
  // @ts-expect-error Without the prefix, the names start with `input`.
  for (const [name] of toFieldErrors(violations).fields) form.setError(name, {});
  for (const [name] of toFieldErrors(readViolations(error), { fields: ['items.*.size'] }).fields)
    form.setError(name, {});
  // @ts-expect-error The form has no such field.
  for (const [name] of toFieldErrors(readViolations(error), { fields: ['item'] }).fields) form.setError(name, {});
  // @ts-expect-error There is no such option.
  toFieldErrors(violations, { prefx: 'input' });
  toFieldErrors(violations, { prefix: 'input' }).fields.get(String(error));
  toFieldErrors(violations, { prefix: 'input' }) satisfies FieldErrors<generated.OrderMutationViolation>;
}

export function showOpenPaths(error: unknown) {
  const note = createFormControl({ resolver: standardSchemaResolver(generated.NoteInputSchema) });
  const ofNote = toFieldErrors(readViolations<generated.NoteMutationViolation>(error), { prefix: 'input' });
  for (const [name] of ofNote.fields) note.setError(name, {});
  const search = createFormControl({ resolver: standardSchemaResolver(generated.FilterSchema) });
  const ofSearch = toFieldErrors(readViolations<generated.SearchQueryViolation>(error), { prefix: 'filter' });
  for (const [name] of ofSearch.fields) search.setError(name, {});
}

export function showInTanStackForm(
  error: unknown,
  form: FormApi<generated.OrderInputValues, any, any, any, any, any, any, any, any, any, any>,
) {
  const violations = readViolations<generated.OrderMutationViolation>(error);
  const { fields } = toFieldErrors(violations, { prefix: 'input', style: 'brackets' });
  for (const [name] of fields) form.getFieldValue(name);
  const indexed: typeof fields extends Iterable<[infer Name, unknown]> ? Name : never = 'items[0].quantity';
  return indexed;
}
