import { print } from 'graphql';
import * as gql from '../../generated/graphql';
import { AvailabilityFeed } from '../../rentals/availability';
import { VehicleStore } from '../../vehicles/vehicle-store';
import { addVehicle, anonymous, booking, type Caller, callers, day, faultsOf, UNKNOWN_ID } from '../harness';

const watch = (caller: Caller, vehicleIds: string[]) =>
  caller.connect().iterate({ query: print(gql.AvailabilityChangedDocument), variables: { vehicleIds } });

async function refusalOf(results: AsyncIterable<any>) {
  const faults = [];
  for await (const result of results) faults.push(...faultsOf(result));
  return faults;
}

describe('availabilityChanged', () => {
  test('tells of the chosen vehicles only', async () => {
    const [watched, ignored] = [await addVehicle(), await addVehicle()];
    const { changesOf } = AvailabilityFeed.prototype;
    const opened = new Promise<void>((resolve) => {
      jest.spyOn(AvailabilityFeed.prototype, 'changesOf').mockImplementation(function (ids) {
        resolve();
        return changesOf.call(this, ids);
      });
    });
    const changes = watch(callers.other, [watched.id]);
    await opened;
    await callers.customer.get(gql.BookRentalDocument, booking(ignored.id));
    const { bookRental } = await callers.customer.get(gql.BookRentalDocument, booking(watched.id, 3, 5));
    await callers.customer.get(gql.CloseRentalDocument, { id: bookRental.id });
    for (const isAvailable of [false, true]) {
      expect((await changes.next()).value).toEqual({
        data: { availabilityChanged: { vehicleId: watched.id, startsOn: day(3), endsOn: day(5), isAvailable } },
      });
    }
    await changes.return!();
  });

  test('is refused before the stream opens', async () => {
    expect(await refusalOf(watch(anonymous, [UNKNOWN_ID]))).toEqual(['UNAUTHENTICATED']);
    expect(await refusalOf(watch(callers.customer, []))).toEqual(['vehicleIds TOO_FEW']);
    expect(await refusalOf(watch(callers.customer, ['1']))).toEqual(['vehicleIds[0] INVALID_UUID']);
    expect(await refusalOf(watch(callers.customer, [UNKNOWN_ID]))).toEqual(['vehicleIds[0] NOT_FOUND']);
  });

  test('says nothing of an unexpected error', async () => {
    jest.spyOn(VehicleStore.prototype, 'byIds').mockRejectedValue(new Error('relation "vehicles" is broken'));
    const log = jest.spyOn(console, 'error').mockImplementation();
    const changes = watch(callers.customer, [UNKNOWN_ID]);
    const { value } = await changes.next();
    await changes.return!();
    expect([faultsOf(value), value.errors[0].message]).toEqual([
      ['INTERNAL_SERVER_ERROR'],
      'Something went wrong on our side.',
    ]);
    expect(log).toHaveBeenCalledTimes(1);
  });

  test('needs a WebSocket, which takes no mutation', async () => {
    const vehicleIds = [(await addVehicle()).id];
    expect(await callers.customer.faults(gql.AvailabilityChangedDocument, { vehicleIds })).toEqual(['BAD_REQUEST']);
    const results = callers.customer.connect().iterate({ query: print(gql.LogOutDocument) });
    expect(await refusalOf(results)).toEqual(['BAD_REQUEST']);
  });
});
