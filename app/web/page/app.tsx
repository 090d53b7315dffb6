import { type ReactNode, useRef, useState } from 'react';
import { useAccount } from './account/use-account';
import { Booking } from './booking/booking';
import { Confirmation, type Rental } from './booking/confirmation';

export function App(): ReactNode {
  const account = useAccount();
  const [rental, setRental] = useState<Rental>();
  const heading = useRef<HTMLHeadingElement>(null);
  const startAgain = (): void => {
    setRental(undefined);
    heading.current?.focus();
  };
  return (
    <>
      <header className="masthead">
        <nav>
          <span className="brand">
            <img src="icon.svg" alt="" width="28" height="28" />
            Verdict Rentals
          </span>
          <a href="graphql">Explore the API</a>
        </nav>
        <h1 tabIndex={-1} ref={heading}>
          Book a vehicle
        </h1>
        <p>Pick your days. We check that it is free as you type.</p>
      </header>
      <main>
        {rental ? (
          <Confirmation rental={rental} onClose={startAgain} />
        ) : (
          <Booking account={account} onBooked={setRental} />
        )}
      </main>
      <footer>A demonstration of graphql-verdict. Nothing is rented or charged.</footer>
    </>
  );
}
