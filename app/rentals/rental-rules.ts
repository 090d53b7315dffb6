import { collection, defineConstraint, notNull, optional, range, type Rule, type } from 'graphql-verdict/engine';
import type { Tools } from '../context';
import type { Period } from './availability';
import { countNights } from './nights';
import type { Rental } from './rental-store';

export const maxNights = defineConstraint({
  name: 'maxNights',
  description: 'A day of return that is not too long after the first day.',
  appliesTo: 'string',
  options: { max: { type: 'int', required: true }, since: { type: 'string', required: true } },
  describe: ({ max }) => `At most ${max} days after the start.`,
  messages: { LONG_RENTAL: 'This rental is longer than {max} days. Check the return date.' },
  check: (day, { max, since }) =>
    countNights(since, day) > max ? { code: 'LONG_RENTAL', params: { max } } : undefined,
});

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
