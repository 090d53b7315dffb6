import type { ReactNode } from 'react';
import type { RentalFragment } from '../../generated/graphql';
import { takeFocus } from '../form/focus';
import { useLanguage } from '../language/language';
import { Receipt } from './receipt';

interface ConfirmationProps {
  readonly rental: RentalFragment;
  readonly onClose: () => void;
  readonly onLogOut: () => void;
}

export function Confirmation({ rental, onClose, onLogOut }: ConfirmationProps): ReactNode {
  const { texts, format } = useLanguage();
  const { id, vehicle, driver, billingAddress, startsOn, endsOn, totalCents } = rental;
  const { street, postcode, city, country } = billingAddress;
  // Countries join these parts in different orders, so each has a line of its own, in its own direction of writing.
  const address = [street, postcode, city, format.country(country)].map((line, index) => <bdi key={index}>{line}</bdi>);
  return (
    <section className="card stack confirmation">
      <header>
        <h2 tabIndex={-1} ref={takeFocus}>
          {texts.confirmed}
        </h2>
        <p className="hint muted">{texts.reference(id)}</p>
      </header>
      <Receipt
        {...{ startsOn, endsOn, totalCents }}
        vehicle={vehicle ?? undefined}
        details={{ [texts.driver]: <bdi>{driver.name}</bdi>, [texts.billedTo]: address }}
        totalLabel={texts.total}
      />
      <button type="button" className="primary" onClick={onClose}>
        {texts.bookAnother}
      </button>
      <button type="button" className="link" onClick={onLogOut}>
        {texts.logOut}
      </button>
    </section>
  );
}
