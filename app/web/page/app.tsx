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
          <span className="links">
            <a href="graphiql/">Explore the API</a>
            <a href="graphql">Apollo Sandbox</a>
          </span>
        </nav>
        <h1 tabIndex={-1} ref={heading}>
          Book a vehicle
        </h1>
        <p>
          {account.session
            ? 'Pick a vehicle and your days. We check at once that it is free.'
            : 'We check your details as you go. Log in to see if a vehicle is free.'}
        </p>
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
