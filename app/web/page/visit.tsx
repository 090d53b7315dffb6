import { type ReactNode, useState } from 'react';
import { MyRentalsDocument, type RentalFragment, type VehicleFragment } from '../generated/graphql';
import type { Account } from './account/use-account';
import { Booking } from './booking/booking';
import { Confirmation } from './booking/confirmation';
import { RentalList } from './booking/rental-list';
import { type Pages, usePages } from './use-pages';

interface VisitProps {
  readonly account: Account;
  readonly fleet: Pages<VehicleFragment>;
  readonly onStartAgain: () => void;
}

/** Holds all that one person has typed or booked, so that a new `key` leaves nothing of it for the next. */
export function Visit({ account, fleet, onStartAgain }: VisitProps): ReactNode {
  const [confirmed, setConfirmed] = useState<RentalFragment>();
  const token = account.session?.token;
  const rentals = usePages(token ? MyRentalsDocument : undefined, ({ myRentals }) => myRentals, {
    token,
    onUnauthenticated: () => account.demandLogIn(false),
  });
  const startAgain = (): void => {
    setConfirmed(undefined);
    fleet.reload();
    onStartAgain();
  };
  return (
    <main className="stack">
      {confirmed ? (
        <Confirmation rental={confirmed} onClose={startAgain} onLogOut={account.logOut} />
      ) : (
        <Booking {...{ account, fleet, rentals }} onBooked={setConfirmed} />
      )}
      {token && <RentalList rentals={rentals} />}
    </main>
  );
}
