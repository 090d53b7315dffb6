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
import { useLanguage } from '../language/language';
import { EmailField, toApiEmail } from './email-field';

const LOG_IN: MutationForm<LogInMutationVariables, LogInMutation, LogInMutationViolation> = {
  mutation: LogInDocument,
  schema: LogInMutationVariablesSchema,
  defaultValues: { input: { email: '', password: '' } },
  toVariables: ({ input }) => ({ input: { ...input, email: toApiEmail(input.email) } }),
  fieldsOf: () => ['input.email', 'input.password'],
  messages: (texts) => ({ TOO_SHORT: texts.enterPassword }),
};

interface LogInProps {
  readonly email: string;
  readonly onLogIn: (session: SessionFragment, typedEmail: string) => void;
}

export function LogInForm({ email, onLogIn }: LogInProps): ReactNode {
  const { texts } = useLanguage();
  const form = { ...LOG_IN, defaultValues: { input: { ...LOG_IN.defaultValues.input, email } } };
  const { formProps, field, alert, isSubmitting } = useMutationForm(form, {
    onSuccess: ({ logIn }, { input }) => onLogIn(logIn, input.email),
  });
  return (
    <form className="stack" aria-label={texts.logIn} {...formProps}>
      <div className="fields">
        <EmailField {...field('input.email')} />
        <Field label={texts.password} type="password" autoComplete="current-password" {...field('input.password')} />
      </div>
      <Alert>{alert}</Alert>
      <SubmitButton isBusy={isSubmitting}>{texts.logIn}</SubmitButton>
    </form>
  );
}
