import type { ReactNode } from 'react';
import type { BookMutation } from '../../generated/graphql';
import { takeFocus } from '../form/focus';
import { Receipt } from './receipt';

export type Rental = BookMutation['bookRental'];

export function Confirmation({ rental, onClose }: { rental: Rental; onClose: () => void }): ReactNode {
  const { id, vehicle, driver, billingAddress, ...terms } = rental;
  const { street, postcode, city } = billingAddress;
  return (
    <section className="card stack confirmation">
      <header>
        <h2 tabIndex={-1} ref={takeFocus}>
          Your booking is confirmed
        </h2>
        <p className="hint muted">Reference {id}</p>
      </header>
      <Receipt
        {...terms}
        vehicle={vehicle ?? undefined}
        details={{ Driver: driver.name, 'Billed to': `${street}, ${postcode} ${city}` }}
      />
      <button type="button" className="primary" onClick={onClose}>
        Book another vehicle
      </button>
    </section>
  );
}
