import type { GraphQLResolveInfo } from 'graphql';
import { violationError } from 'graphql-verdict';
import type { UserContext } from '../context';
import type { Address, Driver } from '../database/tables';
import { settleRace } from '../races';
import type { Vehicle } from '../vehicles/vehicle';
import type { Period } from './availability';
import { quote } from './price';
import type { Rental } from './rental-store';

type BookingInput = Period & {
  driver: Driver;
  discountCode?: string | null;
  expectedDailyRateCents?: number | null;
  idempotencyKey?: string | null;
} & ({ billingAddressDiffers: true; billingAddress: Address } | { billingAddressDiffers: false });

type Details = Pick<Rental, 'vehicleId' | 'startsOn' | 'endsOn' | 'driver' | 'billingAddress' | 'discountCode'>;

const RACE = { taken: { rentals_no_overlap: 'input.startsOn' }, gone: 'input.vehicleId' };

const RATE_CHANGED = {
  path: 'input.expectedDailyRateCents',
  code: 'RATE_CHANGED',
  message: 'The daily rate has changed. Check the total, and book again.',
};

const KEY_REUSED = {
  path: 'input.idempotencyKey',
  code: 'KEY_REUSED',
  message: 'This key was used for another booking.',
};

export async function bookRental(
  _root: unknown,
  { input }: { input: BookingInput },
  context: UserContext,
  info: GraphQLResolveInfo,
): Promise<Rental> {
  const request = { context, info };
  const {
    vehicleId,
    startsOn,
    endsOn,
    driver,
    discountCode = null,
    expectedDailyRateCents,
    idempotencyKey = null,
  } = input;
  // `@exists` has found it, so this needs no query.
  const vehicle = (await context.loaders.vehicle.load(vehicleId)) as Vehicle;
  const billingAddress = input.billingAddressDiffers ? input.billingAddress : driver.address;
  const { totalCents } = await quote(vehicle, input, context);
  const details = { vehicleId, startsOn, endsOn, driver, billingAddress, discountCode };
  const booking = { ...details, userId: context.user.id, totalCents, idempotencyKey };

  // This is no rule, because a repeated request must get its rental even if the rate has changed since.
  const hasRateChanged = expectedDailyRateCents != null && expectedDailyRateCents !== vehicle.dailyRateCents;
  if (hasRateChanged && !(await context.rentals.byIdempotencyKey(booking))) throw violationError(RATE_CHANGED, request);

  const rental = await settleRace(context.rentals.book(booking), RACE, request);
  if (textOf(rental) === textOf(details)) return rental;
  throw violationError(KEY_REUSED, request);
}

/** For comparing. PostgreSQL returns the keys of a JSON column in an order of its own. */
function textOf({ vehicleId, startsOn, endsOn, driver, billingAddress, discountCode }: Details): string {
  const addresses = [driver.address, billingAddress].map((one) => [one.street, one.postcode, one.city, one.country]);
  return JSON.stringify([vehicleId, startsOn, endsOn, driver.name, driver.bornOn, addresses, discountCode]);
}
