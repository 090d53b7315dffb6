import { useState } from 'react';
import type { RentalFragment } from '../../generated/graphql';

interface IdempotencyKeys {
  /** `details` is any text that differs between different bookings. */
  readonly keyFor: (details: string) => string;
  /** Records a submission that was not confirmed. `isKeyTaken` says that its key has booked something else. */
  readonly recordFailure: (details: string, isKeyTaken: boolean) => void;
  /** The user's rental that an earlier submission of these details has booked. */
  readonly rentalFor: (details: string) => RentalFragment | undefined;
  /** Whether the user's rentals show that an earlier submission, with other details, was booked. */
  readonly hasBookedOther: (details: string) => boolean;
}

/**
 * Details that were submitted before keep their key, so that they are booked once. Changed details get the same key
 * until the page knows that it has booked, so that the server stops a second rental of which the user is unaware.
 */
export function useIdempotencyKeys(rentals: readonly RentalFragment[]): IdempotencyKeys {
  // Not `crypto.randomUUID`, which a page that is served without HTTPS lacks.
  const [prefix] = useState(() => crypto.getRandomValues(new Uint32Array(4)).join('-'));
  const [sent, setSent] = useState<Record<string, string | undefined>>({});
  const [refused, setRefused] = useState<readonly string[]>([]);
  const booked = rentals.flatMap(({ idempotencyKey: key }) => (key?.startsWith(prefix) ? key : []));
  const openKey = `${prefix}-${new Set([...booked, ...refused]).size}`;
  const keyFor = (details: string): string => sent[details] ?? openKey;
  return {
    keyFor,
    recordFailure(details, isKeyTaken): void {
      const key = keyFor(details);
      setSent({ ...sent, [details]: isKeyTaken ? undefined : key });
      if (isKeyTaken) setRefused([...refused, key]);
    },
    rentalFor: (details) => rentals.find(({ idempotencyKey }) => idempotencyKey === keyFor(details)),
    hasBookedOther: (details) => booked.some((key) => key !== keyFor(details)),
  };
}
