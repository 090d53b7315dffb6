// Compiled by cli.test.ts, beside the generated code.
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { FormApi } from '@tanstack/form-core';
import { readViolations, toFieldErrors } from 'graphql-verdict/client';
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
