import { type ReactNode, useRef } from 'react';
import { FleetDocument } from '../generated/graphql';
import { useAccount } from './account/use-account';
import { type Language, useLanguage } from './language/language';
import { LanguageSwitch } from './language/language-switch';
import { usePages } from './use-pages';
import { Visit } from './visit';

export function App({ onLanguageChange }: { onLanguageChange: (language: Language) => void }): ReactNode {
  const { texts } = useLanguage();
  const account = useAccount();
  const fleet = usePages(FleetDocument, ({ vehicles }) => vehicles);
  const heading = useRef<HTMLHeadingElement>(null);
  return (
    <>
      <header className="masthead">
        <nav>
          <span className="brand">
            <img src="icon.svg" alt="" width="28" height="28" />
            Verdict Rentals
          </span>
          <span className="links">
            <a href="graphiql/">{texts.exploreApi}</a>
            <a href="graphql">Apollo Sandbox</a>
          </span>
          <LanguageSwitch onChange={onLanguageChange} />
        </nav>
        <h1 tabIndex={-1} ref={heading}>
          {texts.title}
        </h1>
        <p>{account.session ? texts.introForCustomer : texts.introForVisitor}</p>
      </header>
      <Visit key={account.visit} {...{ account, fleet }} onStartAgain={() => heading.current?.focus()} />
      <footer>{texts.footer}</footer>
    </>
  );
}
