import { useState } from 'react';
import { QuoteDocument, type QuoteQuery, type RentalFragment, type VehicleFragment } from '../../generated/graphql';
import type { Account } from '../account/use-account';
import { useDebouncedRequest } from '../form/use-debounced-request';
import { useMutationForm } from '../form/use-mutation-form';
import type { Pages } from '../use-pages';
import { BOOKING, type BookingControls } from './booking-form';

export type Quote = QuoteQuery['vehicles'][number]['quote'];

export interface BookingProps {
  readonly account: Account;
  readonly fleet: Pages<VehicleFragment>;
  readonly onBooked: (rental: RentalFragment) => void;
  /** Called after each submission, since one whose answer was lost may have booked too. */
  readonly onAttempt: () => void;
}

interface BookingState {
  readonly controls: BookingControls;
  /** The fleet, at the latest rates that the page has heard of. */
  readonly vehicles: readonly VehicleFragment[];
  /** The server's price for the values as they are now. */
  readonly quote: Quote | undefined;
}

/** Not `crypto.randomUUID`, which a page that is served without HTTPS lacks. */
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** The booking form, made to book only once, and only at the rate that it shows. */
export function useBooking({ account, fleet, onBooked, onAttempt }: BookingProps): BookingState {
  const token = account.session?.token;
  const [idempotencyKey, setIdempotencyKey] = useState(newKey);
  const [refreshed, setRefreshed] = useState<Record<string, VehicleFragment>>({});
  const vehicles = fleet.items.map((vehicle) => refreshed[vehicle.id] ?? vehicle);

  const toVariables: typeof BOOKING.toVariables = (values) => {
    const { input } = BOOKING.toVariables(values);
    const expectedDailyRateCents = vehicles.find(({ id }) => id === input.vehicleId)?.dailyRateCents;
    return { input: { ...input, expectedDailyRateCents, idempotencyKey } };
  };
  const controls = useMutationForm(
    { ...BOOKING, toVariables, dryRun: token ? BOOKING.dryRun : undefined },
    {
      token,
      onSuccess({ bookRental }) {
        onBooked(bookRental);
        onAttempt();
      },
      onFailure(violations) {
        if (violations.some(({ code }) => code === 'KEY_REUSED')) setIdempotencyKey(newKey());
        onAttempt();
      },
      onUnauthenticated: account.demandLogIn,
    },
  );

  const { vehicleId, startsOn, endsOn, discountCode } = BOOKING.toVariables(controls.values).input;
  const asked = { vehicleId, input: { startsOn, endsOn, discountCode } };
  const [quoted, setQuoted] = useState<{ asked: string; quote: Quote }>();
  // The pause during a submission makes it ask again afterwards, when the rate may have changed.
  const isAsking = controls.check !== 'idle' && !controls.isSubmitting;
  useDebouncedRequest(QuoteDocument, isAsking ? asked : undefined, token, ({ data }) => {
    const vehicle = data?.vehicles[0];
    if (!vehicle) return;
    setRefreshed({ ...refreshed, [vehicle.id]: vehicle });
    setQuoted({ asked: JSON.stringify(asked), quote: vehicle.quote });
  });

  return { controls, vehicles, quote: quoted?.asked === JSON.stringify(asked) ? quoted.quote : undefined };
}
