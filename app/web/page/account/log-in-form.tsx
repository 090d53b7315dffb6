import type { ReactNode } from 'react';
import { LogInDocument, type LogInMutation, type SessionFragment } from '../../generated/graphql';
import {
  type LogInMutationViolation,
  type LogInMutationVariables,
  LogInMutationVariablesSchema,
} from '../../generated/validation';
import { Alert } from '../form/alert';
import { Field } from '../form/field';
import { SubmitButton } from '../form/submit-button';
import { type MutationForm, useMutationForm } from '../form/use-mutation-form';

const LOG_IN: MutationForm<LogInMutationVariables, LogInMutation, LogInMutationViolation> = {
  mutation: LogInDocument,
  schema: LogInMutationVariablesSchema.withOptions({ messages: { TOO_SHORT: 'Enter your password.' } }),
  defaultValues: { input: { email: '', password: '' } },
  toVariables: (values) => values,
  fieldsOf: () => ['input.email', 'input.password'],
};

interface LogInProps {
  readonly email: string;
  readonly onLogIn: (session: SessionFragment) => void;
}

export function LogInForm({ email, onLogIn }: LogInProps): ReactNode {
  const form = { ...LOG_IN, defaultValues: { input: { ...LOG_IN.defaultValues.input, email } } };
  const { formProps, field, alert, isSubmitting } = useMutationForm(form, {
    onSuccess: ({ logIn }) => onLogIn(logIn),
  });
  return (
    <form className="stack" aria-label="Log in" {...formProps}>
      <div className="fields">
        <Field label="Email" type="email" autoComplete="username" {...field('input.email')} />
        <Field label="Password" type="password" autoComplete="current-password" {...field('input.password')} />
      </div>
      <Alert>{alert}</Alert>
      <SubmitButton isBusy={isSubmitting}>Log in</SubmitButton>
    </form>
  );
}
