import { collection, notNull, optional, range, type Rule, type } from 'graphql-verdict/engine';
import type { Tools } from '../context';
import type { Period } from './availability';
import type { Rental } from './rental-store';

export const rentalLookups = {
  overlappingRental: (periods: Period[], { context }: Tools): Promise<(object | null)[]> =>
    context.rentals.overlapping(periods),
  openRentalByVehicleId: (ids: string[], { context }: Tools): Promise<(Rental | null)[]> =>
    context.rentals.openOfVehicles(ids),
  rentalById: (ids: string[], { context }: Tools): Promise<(Rental | null)[]> => context.rentals.byIds(ids),
};

export const rentalTriggers: Record<string, Rule[]> = {
  'rental.booked': [
    collection({
      fields: {
        minNights: [notNull(), type({ type: 'integer' }), range({ min: 1, max: 365 })],
        includeDriver: optional({ constraints: [notNull(), type({ type: 'boolean' })] }),
      },
    }),
  ],
};
