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
import { useLanguage } from '../language/language';
import { EmailField, toApiEmail } from './email-field';

const REGISTER: MutationForm<RegisterMutationVariables, RegisterMutation, RegisterMutationViolation> = {
  mutation: RegisterDocument,
  dryRun: { operation: CheckRegistrationDocument, when: ({ input }) => input.email.includes('@') },
  schema: RegisterMutationVariablesSchema,
  defaultValues: { input: { firstName: '', lastName: '', email: '', password: '' } },
  toVariables: ({ input }) => ({
    input: { ...input, email: toApiEmail(input.email), lastName: input.lastName || undefined },
  }),
  fieldsOf: () => ['input.firstName', 'input.lastName', 'input.email', 'input.password'],
  reword: ({ code }, texts) => (code === 'ALREADY_TAKEN' ? texts.emailTaken : undefined),
};

interface RegisterProps {
  readonly email: string;
  readonly onRegister: (input: LogInInputValues) => Promise<void>;
}

export function RegisterForm({ email, onRegister }: RegisterProps): ReactNode {
  const { texts } = useLanguage();
  const form = { ...REGISTER, defaultValues: { input: { ...REGISTER.defaultValues.input, email } } };
  const { formProps, field, alert, isSubmitting } = useMutationForm(form, {
    onSuccess: (_data, { input }) => onRegister({ email: input.email, password: input.password }),
  });
  return (
    <form className="stack" aria-label={texts.register} {...formProps}>
      <div className="fields">
        <Field label={texts.firstName} autoComplete="given-name" {...field('input.firstName')} />
        <Field label={texts.lastName} required={false} autoComplete="family-name" {...field('input.lastName')} />
        <EmailField {...field('input.email')} />
        <Field label={texts.password} type="password" autoComplete="new-password" {...field('input.password')} />
      </div>
      <Alert>{alert}</Alert>
      <SubmitButton isBusy={isSubmitting}>{texts.createAccount}</SubmitButton>
    </form>
  );
}
