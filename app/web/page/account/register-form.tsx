import type { ReactNode } from 'react';
import { CheckRegistrationDocument, RegisterDocument, type RegisterMutation } from '../../generated/graphql';
import {
  type LogInInputValues,
  type RegisterMutationViolation,
  type RegisterMutationVariables,
  RegisterMutationVariablesSchema,
} from '../../generated/validation';
import { Alert } from '../form/alert';
import { Field } from '../form/field';
import { SubmitButton } from '../form/submit-button';
import { type MutationForm, useMutationForm } from '../form/use-mutation-form';

const REGISTER: MutationForm<RegisterMutationVariables, RegisterMutation, RegisterMutationViolation> = {
  mutation: RegisterDocument,
  dryRun: { operation: CheckRegistrationDocument, when: ({ input }) => input.email.includes('@') },
  schema: RegisterMutationVariablesSchema,
  defaultValues: { input: { firstName: '', lastName: '', email: '', password: '' } },
  toVariables: ({ input }) => ({ input: { ...input, lastName: input.lastName || undefined } }),
  fieldsOf: () => ['input.firstName', 'input.lastName', 'input.email', 'input.password'],
  reword: ({ code }) => (code === 'ALREADY_TAKEN' ? 'This email has an account. Log in instead.' : undefined),
};

interface RegisterProps {
  readonly email: string;
  readonly onRegister: (input: LogInInputValues) => Promise<void>;
}

export function RegisterForm({ email, onRegister }: RegisterProps): ReactNode {
  const form = { ...REGISTER, defaultValues: { input: { ...REGISTER.defaultValues.input, email } } };
  const { formProps, field, alert, isSubmitting } = useMutationForm(form, {
    onSuccess: (_data, { input }) => onRegister({ email: input.email, password: input.password }),
  });
  return (
    <form className="stack" aria-label="Register" {...formProps}>
      <div className="fields">
        <Field label="First name" autoComplete="given-name" {...field('input.firstName')} />
        <Field label="Last name (optional)" required={false} autoComplete="family-name" {...field('input.lastName')} />
        <Field label="Email" type="email" autoComplete="username" {...field('input.email')} />
        <Field label="Password" type="password" autoComplete="new-password" {...field('input.password')} />
      </div>
      <Alert>{alert}</Alert>
      <SubmitButton isBusy={isSubmitting}>Create account</SubmitButton>
    </form>
  );
}
