import { collection, notNull, optional, range, type Rule, type } from 'graphql-verdict/engine';
import { hasRole } from '../access';
import type { Tools, UserContext } from '../context';
import type { Period } from './availability';
import type { Rental } from './rental-store';

function mayClose({ user, today }: UserContext, { userId, startsOn }: Rental): boolean {
  return hasRole(user, 'STAFF') || (userId === user.id && startsOn >= today);
}

export const rentalLookups = {
  overlappingRental: (periods: Period[], { context }: Tools): Promise<(object | null)[]> =>
    context.rentals.overlapping(periods),
  openRentalByVehicleId: (ids: string[], { context }: Tools): Promise<(Rental | null)[]> =>
    context.rentals.openBy('vehicleId', ids),
  /** Another customer's rental looks like one that does not exist. */
  async closableRentalById(ids: string[], { context }: Tools<UserContext>): Promise<(Rental | null)[]> {
    const rentals = await context.rentals.openBy('id', ids);
    return rentals.map((rental) => (rental && mayClose(context, rental) ? rental : null));
  },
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
