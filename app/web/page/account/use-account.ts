import { type RefObject, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { LogInDocument, LogOutDocument, type SessionFragment } from '../../generated/graphql';
import type { LogInInputValues } from '../../generated/validation';
import { send } from '../api';
import { focusFirst } from '../form/focus';
import { toApiEmail } from './email-field';
import { restoreSession, storeSession } from './stored-session';

export interface Account {
  readonly session: SessionFragment | undefined;
  /** The form that a visitor without a session sees. */
  readonly form: 'register' | 'logIn';
  /** What that form starts with, so that nobody types their email twice. */
  readonly email: string;
  readonly notice: 'accountCreated' | 'sessionEnded' | 'logInToBook' | undefined;
  /** Changes when what is on the page must not be seen by whoever comes next. */
  readonly visit: number;
  /** For the element around the account's step. */
  readonly ref: RefObject<HTMLDivElement | null>;
  readonly switchForm: () => void;
  readonly begin: (session: SessionFragment, typedEmail: string) => void;
  readonly beginAfterRegistering: (input: LogInInputValues) => Promise<void>;
  readonly logOut: () => void;
  readonly demandLogIn: (movesFocus: boolean) => void;
}

export function useAccount(): Account {
  const [session, setSession] = useState(restoreSession);
  const [form, setForm] = useState<Account['form']>('register');
  const [email, setEmail] = useState('');
  const [notice, setNotice] = useState<Account['notice']>();
  const [visit, setVisit] = useState(0);
  // Outlasts an expired session, so that only its own user gets the form back.
  const lastUserId = useRef(session?.user.id);
  const ref = useRef<HTMLDivElement>(null);

  const show = (
    next: { session?: SessionFragment; form?: Account['form']; email?: string; notice?: Account['notice'] },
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
  const changeUser = (userId: string | undefined): void => {
    if (lastUserId.current !== undefined && lastUserId.current !== userId) setVisit((count) => count + 1);
    lastUserId.current = userId;
  };
  const begin: Account['begin'] = ({ token, user }, typedEmail) => {
    changeUser(user.id);
    show({ session: { token, user: { ...user, email: typedEmail.trim() } } });
  };

  return {
    session,
    form,
    email,
    notice,
    visit,
    ref,
    switchForm(): void {
      const typed = ref.current?.querySelector<HTMLInputElement>('[inputmode=email]')?.value;
      show({ form: form === 'logIn' ? 'register' : 'logIn', email: typed });
    },
    begin,
    async beginAfterRegistering(input): Promise<void> {
      const { data } = await send(LogInDocument, { input: { ...input, email: toApiEmail(input.email) } });
      if (data) begin(data.logIn, input.email);
      else show({ email: input.email, notice: 'accountCreated' });
    },
    logOut(): void {
      // The tab does not wait for the server. A token that was not revoked is forgotten here, and expires by itself.
      void send(LogOutDocument, {}, { token: session?.token });
      changeUser(undefined);
      show({});
    },
    demandLogIn: (movesFocus) =>
      show(
        session ? { email: session.user.email, notice: 'sessionEnded' } : { form, email, notice: 'logInToBook' },
        movesFocus,
      ),
  };
}
