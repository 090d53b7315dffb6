import type { ReactNode } from 'react';
import { Alert } from '../form/alert';
import { Step } from '../step';
import { LogInForm } from './log-in-form';
import { RegisterForm } from './register-form';
import type { Account } from './use-account';

export function AccountStep({ account }: { account: Account }): ReactNode {
  const { session, form, email, notice, ref } = account;
  const action = session ? (
    <button type="button" className="link" onClick={() => void account.logOut()}>
      Log out
    </button>
  ) : (
    <button type="button" className="link" onClick={account.switchForm}>
      {form === 'register' ? 'I have an account' : 'I am new here'}
    </button>
  );
  return (
    <div ref={ref}>
      <Step number={1} title="Account" action={action}>
        <Alert>{notice}</Alert>
        {session && (
          <p tabIndex={-1} className="muted">
            Welcome, {session.user.firstName}. You are logged in as {session.user.email}.
          </p>
        )}
        {!session && form === 'register' && <RegisterForm email={email} onRegister={account.beginAfterRegistering} />}
        {!session && form === 'logIn' && <LogInForm email={email} onLogIn={account.begin} />}
      </Step>
    </div>
  );
}
