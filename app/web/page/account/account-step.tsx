import type { ReactNode } from 'react';
import { Alert } from '../form/alert';
import { useLanguage } from '../language/language';
import { Step } from '../step';
import { LogInForm } from './log-in-form';
import { RegisterForm } from './register-form';
import type { Account } from './use-account';

export function AccountStep({ account }: { account: Account }): ReactNode {
  const { texts } = useLanguage();
  const { session, form, email, notice, ref } = account;
  const action = session ? (
    <button type="button" className="link" onClick={account.logOut}>
      {texts.logOut}
    </button>
  ) : (
    <button type="button" className="link" onClick={account.switchForm}>
      {form === 'register' ? texts.haveAccount : texts.amNew}
    </button>
  );
  return (
    <div ref={ref}>
      <Step number={1} title={texts.account} action={action}>
        <Alert>{notice && texts[notice]}</Alert>
        {session && (
          <p tabIndex={-1} className="muted">
            {texts.welcome(session.user.firstName, session.user.email)}{' '}
            <a className="link" href="#rentals">
              {texts.yourRentals}
            </a>
          </p>
        )}
        {!session && form === 'register' && <RegisterForm email={email} onRegister={account.beginAfterRegistering} />}
        {!session && form === 'logIn' && <LogInForm email={email} onLogIn={account.begin} />}
      </Step>
    </div>
  );
}
