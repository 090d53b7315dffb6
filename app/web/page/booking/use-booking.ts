import { useEffect, useEffectEvent, useState } from 'react';
import { QuoteDocument, type QuoteQuery, type RentalFragment, type VehicleFragment } from '../../generated/graphql';
import type { BookMutationVariables } from '../../generated/validation';
import type { Account } from '../account/use-account';
import { useDebouncedRequest } from '../form/use-debounced-request';
import { useMutationForm } from '../form/use-mutation-form';
import type { Pages } from '../use-pages';
import { BOOKING, type BookingControls } from './booking-form';
import { useIdempotencyKeys } from './use-idempotency-keys';

export type Quote = QuoteQuery['vehicles'][number]['quote'];

export interface BookingProps {
  readonly account: Account;
  readonly fleet: Pages<VehicleFragment>;
  readonly rentals: Pages<RentalFragment>;
  readonly onBooked: (rental: RentalFragment) => void;
}

interface BookingState {
  readonly controls: BookingControls;
  /** The fleet, at the latest rates that the page has heard of. */
  readonly vehicles: readonly VehicleFragment[];
  /** The server's price for the values as they are now. */
  readonly quote: Quote | undefined;
  /** A submission whose answer was lost has booked, and the values have changed since. */
  readonly isBookedEarlier: boolean;
  /** The price of the rental that the button will confirm, if these very values are booked already. */
  readonly bookedCents: number | undefined;
}

function detailsOf(values: BookMutationVariables): string {
  return JSON.stringify(BOOKING.toVariables(values));
}

function overlaps({ vehicle, startsOn, endsOn, isOpen }: RentalFragment, { input }: BookMutationVariables): boolean {
  return isOpen && vehicle?.id === input.vehicleId && startsOn < input.endsOn && input.startsOn < endsOn;
}

/** The booking form, made to book only once, and only at the rate that it shows. */
export function useBooking({ account, fleet, rentals, onBooked }: BookingProps): BookingState {
  const token = account.session?.token;
  const keys = useIdempotencyKeys(rentals.items);
  const [refreshed, setRefreshed] = useState<Record<string, VehicleFragment>>({});
  const vehicles = fleet.items.map((vehicle) => refreshed[vehicle.id] ?? vehicle);

  const toVariables: typeof BOOKING.toVariables = (values) => {
    const { input } = BOOKING.toVariables(values);
    const expectedDailyRateCents = vehicles.find(({ id }) => id === input.vehicleId)?.dailyRateCents;
    return { input: { ...input, expectedDailyRateCents, idempotencyKey: keys.keyFor(detailsOf(values)) } };
  };
  const reword: typeof BOOKING.reword = (violation, texts, values) =>
    violation.code === 'ALREADY_TAKEN' && rentals.items.some((rental) => overlaps(rental, values))
      ? texts.ownOverlap
      : BOOKING.reword?.(violation, texts, values);
  const controls = useMutationForm(
    { ...BOOKING, toVariables, reword, dryRun: token ? BOOKING.dryRun : undefined },
    {
      token,
      onSuccess({ bookRental }) {
        onBooked(bookRental);
        rentals.reload();
      },
      onFailure(violations, values) {
        keys.recordFailure(
          detailsOf(values),
          violations.some(({ code }) => code === 'KEY_REUSED'),
        );
        // A submission whose answer was lost may have booked.
        rentals.reload();
      },
      onUnauthenticated: account.demandLogIn,
    },
  );

  // An answered dry run shows that the connection is back.
  const isAnswered = controls.check === 'passed' || controls.check === 'refused';
  const retryRentals = useEffectEvent(() => rentals.state === 'failed' && rentals.loadMore());
  useEffect(() => void (isAnswered && retryRentals()), [isAnswered]);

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

  return {
    controls,
    vehicles,
    quote: quoted?.asked === JSON.stringify(asked) ? quoted.quote : undefined,
    bookedCents: keys.rentalFor(detailsOf(controls.values))?.totalCents,
    isBookedEarlier: keys.hasBookedOther(detailsOf(controls.values)),
  };
}
