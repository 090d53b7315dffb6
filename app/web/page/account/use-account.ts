import { type RefObject, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { LogInDocument, LogOutDocument, type SessionFragment } from '../../generated/graphql';
import type { LogInInputValues } from '../../generated/validation';
import { failuresOf, isSessionOver, send } from '../api';
import { focusFirst } from '../form/focus';
import { restoreSession, storeSession } from './stored-session';

export interface Account {
  readonly session: SessionFragment | undefined;
  /** The form that a visitor without a session sees. */
  readonly form: 'register' | 'logIn';
  /** What that form starts with, so that nobody types their email twice. */
  readonly email: string;
  readonly notice: string | undefined;
  /** For the element around the account's step. */
  readonly ref: RefObject<HTMLDivElement | null>;
  readonly switchForm: () => void;
  readonly begin: (session: SessionFragment) => void;
  readonly beginAfterRegistering: (input: LogInInputValues) => Promise<void>;
  readonly logOut: () => Promise<void>;
  readonly demandLogIn: (movesFocus: boolean) => void;
}

export function useAccount(): Account {
  const [session, setSession] = useState(restoreSession);
  const [form, setForm] = useState<Account['form']>('register');
  const [email, setEmail] = useState('');
  const [notice, setNotice] = useState<string>();
  const ref = useRef<HTMLDivElement>(null);

  const show = (
    next: { session?: SessionFragment; form?: Account['form']; email?: string; notice?: string },
    movesFocus = true,
  ): void => {
    storeSession(next.session);
    flushSync(() => {
      setSession(next.session);
      setForm(next.form ?? 'logIn');
      setEmail(next.email ?? '');
      setNotice(next.notice);
    });
    if (movesFocus) focusFirst(ref.current, 'input, [tabindex]');
  };
  const typedEmail = (): string | undefined => ref.current?.querySelector<HTMLInputElement>('[type=email]')?.value;

  return {
    session,
    form,
    email,
    notice,
    ref,
    switchForm: () => show({ form: form === 'logIn' ? 'register' : 'logIn', email: typedEmail() }),
    begin: (next) => show({ session: next }),
    async beginAfterRegistering(input): Promise<void> {
      const { data } = await send(LogInDocument, { input });
      show(
        data ? { session: data.logIn } : { email: input.email, notice: 'Your account was created. Log in to go on.' },
      );
    },
    async logOut(): Promise<void> {
      const answer = await send(LogOutDocument, {}, { token: session?.token });
      show(answer.data || isSessionOver(answer) ? {} : { session, notice: failuresOf(answer).join(' ') });
    },
    demandLogIn: (movesFocus) =>
      show(
        session
          ? {
              email: session.user.email,
              notice: 'Your session has ended. Log in again: your booking is as you left it.',
            }
          : { form, notice: 'Create an account or log in, then book.' },
        movesFocus,
      ),
  };
}
