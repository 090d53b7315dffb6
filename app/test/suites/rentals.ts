import * as gql from '../../generated/graphql';
import { ADDRESS, addVehicle, booking, callers, day, DRIVER, UNKNOWN_ID } from '../harness';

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
