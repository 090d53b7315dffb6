import { type RefObject, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { LogInDocument, LogOutDocument, type SessionFragment } from '../../generated/graphql';
import type { LogInInputValues } from '../../generated/validation';
import { failuresOf, isSessionOver, send } from '../api';
import { focusFirst } from '../form/focus';
import { useSession } from './use-session';

export interface Account {
  readonly session: SessionFragment | undefined;
  /** The form that a visitor without a session sees. */
  readonly form: 'register' | 'logIn';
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
  const [session, setSession] = useSession();
  const [form, setForm] = useState<Account['form']>('register');
  const [notice, setNotice] = useState<string>();
  const ref = useRef<HTMLDivElement>(null);

  const show = (
    next: { session?: SessionFragment; form?: Account['form']; notice?: string },
    movesFocus = true,
  ): void => {
    flushSync(() => {
      setSession(next.session);
      setForm(next.form ?? 'logIn');
      setNotice(next.notice);
    });
    if (movesFocus) focusFirst(ref.current, 'input, [tabindex]');
  };

  return {
    session,
    form,
    notice,
    ref,
    switchForm: () => show({ form: form === 'logIn' ? 'register' : 'logIn' }),
    begin: (next) => show({ session: next }),
    async beginAfterRegistering(input): Promise<void> {
      const { data } = await send(LogInDocument, { input });
      show(data ? { session: data.logIn } : { notice: 'Your account was created. Log in to go on.' });
    },
    async logOut(): Promise<void> {
      const answer = await send(LogOutDocument, {}, { token: session?.token });
      show(answer.data || isSessionOver(answer) ? {} : { session, notice: failuresOf(answer).join(' ') });
    },
    demandLogIn: (movesFocus) =>
      show(
        session
          ? { notice: 'Your session has ended. Log in again: your booking is as you left it.' }
          : { form, notice: 'Create an account or log in, then book.' },
        movesFocus,
      ),
  };
}
