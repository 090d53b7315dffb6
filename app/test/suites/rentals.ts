import { parse } from 'graphql';
import { PostgresQueryCompiler } from 'kysely';
import * as gql from '../../generated/graphql';
import {
  ADDRESS,
  addVehicle,
  anonymous,
  booking,
  Caller,
  callers,
  day,
  DRIVER,
  UNKNOWN_ID,
  warningsOf,
} from '../harness';

const book = async (variables) => (await callers.customer.get(gql.BookRentalDocument, variables)).bookRental;

describe('bookRental', () => {
  let car: gql.CarFragment;
  let rental: gql.BookedFragment;
  beforeAll(async () => {
    car = await addVehicle();
    rental = await book(booking(car.id, 10, 13));
  });

  test('stores the rental, and bills the driver', () => {
    expect(rental).toEqual({
      id: expect.any(String),
      vehicle: { plate: car.plate },
      startsOn: day(10),
      endsOn: day(13),
      isOpen: true,
      driver: DRIVER,
      billingAddress: ADDRESS,
      totalCents: 15_000,
    });
  });

  test.each([
    [10, 13, ['input.startsOn ALREADY_TAKEN']],
    [9, 11, ['input.startsOn ALREADY_TAKEN']],
    [12, 20, ['input.startsOn ALREADY_TAKEN']],
    [8, 10, ['DRY_RUN']],
    [13, 14, ['DRY_RUN']],
    [12, 11, ['input.endsOn TOO_LOW']],
    [11, 11, ['input.endsOn TOO_LOW']],
    [-1, 11, ['input.startsOn NOT_IN_RANGE']],
    [20, 800, ['input.endsOn TOO_HIGH']],
  ])('a dry run judges days %i to %i', async (from, to, faults) => {
    expect(await callers.other.faults(gql.TryBookingDocument, booking(car.id, from, to))).toEqual(faults);
  });

  test.each<[Partial<gql.BookingInput>, string[]]>([
    [{ vehicleId: UNKNOWN_ID }, ['vehicleId NOT_FOUND']],
    [{ vehicleId: 'DEMO1' }, ['vehicleId INVALID_UUID']],
    [{ startsOn: '2030-02-30', endsOn: '' }, ['startsOn INVALID_DATE', 'endsOn INVALID_DATE']],
    [{ startsOn: '0000-01-01', endsOn: '0000-01-02' }, ['startsOn INVALID_DATE', 'endsOn INVALID_DATE']],
    [{ driver: { ...DRIVER, bornOn: day(-17 * 366) } }, ['driver.bornOn TOO_HIGH']],
    [
      { driver: { ...DRIVER, name: '\ud800', address: { ...ADDRESS, city: 'A\0', country: 'XX' } } },
      ['driver.name REGEX_FAILED', 'driver.address.city REGEX_FAILED', 'driver.address.country INVALID_COUNTRY'],
    ],
    [{ billingAddressDiffers: true }, ['billingAddress IS_NULL']],
    [{ billingAddressDiffers: true, billingAddress: { ...ADDRESS, street: '' } }, ['billingAddress.street IS_BLANK']],
    [{ discountCode: 'NOSUCH' }, ['discountCode NOT_FOUND']],
    [{ discountCode: '\0' }, ['discountCode REGEX_FAILED']],
  ])('refuses %j', async (changes, faults) => {
    expect(await callers.customer.faults(gql.BookRentalDocument, booking(car.id, 30, 31, changes))).toEqual(
      faults.map((fault) => `input.${fault}`),
    );
  });

  test.each([
    [30, []],
    [31, ['input.endsOn LONG_RENTAL']],
  ])('books %i days, with the warnings %j', async (days, warnings) => {
    const response = await callers.customer.run(gql.BookRentalDocument, booking((await addVehicle()).id, 1, 1 + days));
    expect([response.data?.bookRental.totalCents, warningsOf(response)]).toEqual([days * 5000, warnings]);
  });

  test('uses a billing address only if it differs', async () => {
    const billingAddress = { ...ADDRESS, city: 'Hamburg' };
    const differing = await book(booking(car.id, 8, 10, { billingAddressDiffers: true, billingAddress }));
    const leftOver = await book(booking(car.id, 13, 14, { billingAddress: { ...ADDRESS, city: '\0' } }));
    expect([differing.billingAddress, leftOver.billingAddress]).toEqual([billingAddress, ADDRESS]);
  });

  test.each<[gql.DiscountInput, number]>([
    [{ code: 'TENTH', type: 'PERCENT', value: 10 }, 13_500],
    [{ code: 'FIVER', type: 'FIXED', value: 500 }, 14_500],
    [{ code: 'HUGE', type: 'FIXED', value: 2 ** 31 - 1 }, 0],
  ])('applies the discount %j', async (input, totalCents) => {
    await callers.staff.get(gql.CreateDiscountDocument, { input });
    const discounted = await book(booking((await addVehicle()).id, 1, 4, { discountCode: input.code }));
    expect(discounted.totalCents).toBe(totalCents);
  });

  test('a customer can close only their own rental, which frees its days', async () => {
    const { id } = rental;
    expect(await callers.other.faults(gql.CloseRentalDocument, { id })).toEqual(['id NOT_FOUND']);
    expect(await callers.customer.get(gql.CloseRentalDocument, { id })).toEqual({ closeRental: { isOpen: false } });
    expect(await callers.other.faults(gql.BookRentalDocument, booking(car.id, 10, 13))).toEqual([]);
  });
});

describe('a booking with an idempotency key', () => {
  const faultsOf = (variables, caller = callers.customer) => caller.faults(gql.BookRentalDocument, variables);

  test('is made once, however often and however soon it is repeated', async () => {
    const variables = booking((await addVehicle()).id, 1, 4, { idempotencyKey: 'repeated' });
    const [first, ...others] = await Promise.all(Array.from({ length: 5 }, () => book(variables)));
    expect([...others, await book(variables)]).toEqual(Array(5).fill(first));
    expect(await faultsOf(variables, callers.other)).toEqual(['input.startsOn ALREADY_TAKEN']);
    expect(await faultsOf({ input: { ...variables.input, idempotencyKey: 'another' } })).toEqual([
      'input.startsOn ALREADY_TAKEN',
    ]);
  });

  test('is refused if anything differs, though another user may have the same key', async () => {
    await callers.staff.get(gql.CreateDiscountDocument, { input: { code: 'LATE', type: 'FIXED', value: 1 } });
    const { input } = booking((await addVehicle()).id, 1, 4, { idempotencyKey: 'reused' });
    await book({ input });
    const vehicleId = (await addVehicle()).id;
    for (const change of [
      { vehicleId },
      { endsOn: day(5) },
      { driver: { ...DRIVER, name: 'Another' } },
      { billingAddressDiffers: true, billingAddress: { ...ADDRESS, city: 'Hamburg' } },
      { discountCode: 'LATE' },
    ]) {
      expect(await faultsOf({ input: { ...input, ...change } })).toEqual(['input.idempotencyKey KEY_REUSED']);
    }
    expect(await faultsOf({ input: { ...input, vehicleId } }, callers.other)).toEqual([]);
  });
});

describe('the price', () => {
  test('must rest on the rate that the customer saw, if the booking names one', async () => {
    const { id } = await addVehicle();
    const at = (expectedDailyRateCents: number) => booking(id, 1, 4, { expectedDailyRateCents });
    const german = new Caller({ ...callers.customer.headers, 'accept-language': 'de' });
    for (const rate of [4999, 5001]) {
      expect((await german.run(gql.BookRentalDocument, at(rate))).errors![0].extensions!.violations).toMatchObject([
        {
          propertyPath: 'input.expectedDailyRateCents',
          code: 'RATE_CHANGED',
          message: expect.stringMatching(/^Der Tagespreis/),
        },
      ]);
    }
    expect((await book(at(5000))).totalCents).toBe(15_000);
  });

  test('is quoted under the rules of a booking, to those who may book', async () => {
    await callers.staff.get(gql.CreateDiscountDocument, { input: { code: 'QUOTED5', type: 'PERCENT', value: 5 } });
    const { id } = await addVehicle();
    const input = { startsOn: day(1), endsOn: day(3), discountCode: ' quoted ５' };
    expect(await callers.customer.get(gql.QuoteDocument, { id, input })).toEqual({
      vehicles: [{ quote: { discountCents: 500, totalCents: 9500 } }],
    });
    const wrong = { id, input: { ...input, endsOn: day(1), discountCode: 'nosuch' } };
    expect(await callers.customer.faults(gql.QuoteDocument, wrong)).toEqual([
      'input.endsOn TOO_LOW',
      'input.discountCode NOT_FOUND',
    ]);
    expect(await anonymous.faults(gql.QuoteDocument, wrong)).toEqual(['UNAUTHENTICATED']);
  });
});

describe('today', () => {
  const inZone = (zone: string) => new Caller({ ...callers.customer.headers, 'time-zone': zone });
  const dayIn = (timeZone: string) => new Date().toLocaleDateString('en-CA', { timeZone });
  // These are 25 hours apart, so they never have the same day.
  const [EAST, WEST] = ['Pacific/Kiritimati', 'Pacific/Pago_Pago'];

  test('is the day in the Time-Zone header, for booking and for closing', async () => {
    const variables = booking((await addVehicle()).id, 0, 3, { startsOn: dayIn(WEST) });
    expect(await inZone(EAST).faults(gql.BookRentalDocument, variables)).toEqual(['input.startsOn NOT_IN_RANGE']);
    const { id } = (await inZone(WEST).get(gql.BookRentalDocument, variables)).bookRental;
    expect(await inZone(EAST).faults(gql.CloseRentalDocument, { id })).toEqual(['id NOT_FOUND']);
    expect(await inZone(WEST).faults(gql.CloseRentalDocument, { id })).toEqual([]);
  });

  test('is the day in UTC for an unknown zone', async () => {
    const { errors } = await inZone('Nowhere/Land').run(gql.BookRentalDocument, booking((await addVehicle()).id, -2));
    expect(errors![0].extensions!.violations).toMatchObject([{ params: { min: dayIn('UTC') } }]);
  });
});

describe('the request’s loaders', () => {
  test('load a booking’s vehicle and discount once, for its rules, its price and its result', async () => {
    await callers.staff.get(gql.CreateDiscountDocument, { input: { code: 'ONCE', type: 'FIXED', value: 1 } });
    const car = await addVehicle();
    const queries = jest.spyOn(PostgresQueryCompiler.prototype, 'compileQuery');
    const rental = await book(booking(car.id, 1, 2, { discountCode: 'ONCE' }));
    expect(rental).toMatchObject({ vehicle: { plate: car.plate }, totalCents: 4999 });
    const loaded = queries.mock.results.flatMap(({ value }) => /^select \* from "(\w+)"/.exec(value.sql)?.[1] ?? []);
    expect(loaded.sort()).toEqual(['discounts', 'vehicles']);
  });

  test('let a later field see what an earlier one wrote', async () => {
    const { id } = await addVehicle();
    const rental = await book(booking(id, 1, 2));
    const operation = parse(`mutation ($input: BookingInput!) {
      updateVehicle(id: "${id}", input: { dailyRateCents: 6000 }) { id }
      closeRental(id: "${rental.id}") { vehicle { dailyRateCents } }
      bookRental(input: $input) { totalCents }
    }`);
    expect(await callers.staff.get(operation, booking(id, 1, 2))).toEqual({
      updateVehicle: { id },
      closeRental: { vehicle: { dailyRateCents: 6000 } },
      bookRental: { totalCents: 6000 },
    });
  });
});
