import type { GraphQLResolveInfo } from 'graphql';
import type { Context, UserContext } from '../context';
import { refusal } from '../errors';
import { settleRace } from '../races';
import type { Vehicle } from '../vehicles/vehicle';
import type { AvailabilityChange } from './availability';
import { bookRental } from './book-rental';
import { type Quote, quote, type QuoteInput } from './price';
import type { Rental } from './rental-store';

export const rentalResolvers = {
  Query: {
    myRentals: (_root: unknown, page: { limit: number; offset: number }, context: UserContext): Promise<Rental[]> =>
      context.rentals.ofUser(context.user.id, page.limit, page.offset),
  },
  Mutation: {
    bookRental,
    closeRental: (
      _root: unknown,
      { id }: { id: string },
      context: Context,
      info: GraphQLResolveInfo,
    ): Promise<Rental> => settleRace(context.rentals.close(id), { gone: 'id' }, { context, info }),
  },
  Subscription: {
    availabilityChanged: {
      subscribe: (
        _root: unknown,
        args: { vehicleIds: string[] },
        context: Context,
      ): AsyncIterable<AvailabilityChange> => context.availability.changesOf(args.vehicleIds),
      // Over HTTP, Apollo calls this once, with no event.
      resolve(change: AvailabilityChange | undefined): AvailabilityChange {
        if (!change) throw refusal('BAD_REQUEST', 'Subscribe over a WebSocket.');
        return change;
      },
    },
  },
  Vehicle: {
    quote: (vehicle: Vehicle, { input }: { input: QuoteInput }, context: Context): Promise<Quote> =>
      quote(vehicle, input, context),
  },
  Rental: {
    vehicle: ({ vehicleId }: Rental, _args: unknown, { loaders }: Context): Promise<Vehicle | null> | null =>
      vehicleId === null ? null : loaders.vehicle.load(vehicleId),
  },
};
