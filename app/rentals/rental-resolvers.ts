import type { GraphQLResolveInfo } from 'graphql';
import type { Context, UserContext } from '../context';
import type { Address, Driver } from '../database/tables';
import { refusal } from '../errors';
import { settleRace } from '../races';
import type { Vehicle } from '../vehicles/vehicle';
import type { AvailabilityChange, Period } from './availability';
import type { Rental } from './rental-store';

type BookingInput = Period & { driver: Driver; discountCode?: string | null } & (
    { billingAddressDiffers: true; billingAddress: Address } | { billingAddressDiffers: false }
  );

const BOOKING_RACE = { taken: { rentals_no_overlap: 'input.startsOn' }, gone: 'input.vehicleId' };

export const rentalResolvers = {
  Query: {
    myRentals: (_root: unknown, page: { limit: number; offset: number }, context: UserContext): Promise<Rental[]> =>
      context.rentals.ofUser(context.user.id, page.limit, page.offset),
  },
  Mutation: {
    async bookRental(
      _root: unknown,
      { input }: { input: BookingInput },
      context: UserContext,
      info: GraphQLResolveInfo,
    ): Promise<Rental> {
      const { vehicleId, startsOn, endsOn, driver, discountCode } = input;
      const billingAddress = input.billingAddressDiffers ? input.billingAddress : driver.address;
      const [discount] = discountCode ? await context.discounts.byCodes([discountCode]) : [];
      const booking = { userId: context.user.id, vehicleId, startsOn, endsOn, driver, billingAddress };
      return settleRace(context.rentals.book(booking, discount), BOOKING_RACE, { context, info });
    },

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
  Rental: {
    vehicle: ({ vehicleId }: Rental, _args: unknown, { vehicles }: Context): Promise<Vehicle | null> | null =>
      vehicleId === null ? null : vehicles.byId(vehicleId),
  },
};
