import { parse, print } from 'graphql';
import * as gql from '../../generated/graphql';
import { AvailabilityFeed } from '../../rentals/availability';
import { addVehicle, booking, callers, day, faultsOf } from '../harness';

describe('an id in capitals', () => {
  test('names the same vehicle and rental, in variables and in the document', async () => {
    const car = await addVehicle();
    const id = car.id.toUpperCase();
    const { staff, customer } = callers;
    expect(await staff.get(gql.UpdateVehicleDocument, { id, input: { plate: car.plate } })).toEqual({
      updateVehicle: car,
    });
    const { bookRental } = await customer.get(gql.BookRentalDocument, booking(id));
    expect(await customer.faults(gql.BookRentalDocument, booking(car.id))).toEqual(['input.startsOn ALREADY_TAKEN']);
    expect(await staff.faults(gql.DeleteVehicleDocument, { id })).toEqual(['id ALREADY_TAKEN']);
    await customer.get(gql.CloseRentalDocument, { id: bookRental.id.toUpperCase() });
    expect(await staff.get(parse(`mutation { deleteVehicle(id: "${id}") { id } }`))).toEqual({
      deleteVehicle: { id: car.id },
    });
  });

  test('names the same account', async () => {
    const { admin, other } = callers;
    const demote = ({ account }) =>
      admin.faults(gql.SetRoleDocument, { userId: account.id.toUpperCase(), role: 'CUSTOMER' });
    expect([await demote(other), await demote(admin)]).toEqual([[], ['userId EXPRESSION_FAILED']]);
  });

  test('names the same vehicle in a subscription', async () => {
    const { id } = await addVehicle();
    const watch = (vehicleIds: string[]) =>
      callers.other.connect().iterate({ query: print(gql.AvailabilityChangedDocument), variables: { vehicleIds } });
    const twice = watch([id, id.toUpperCase()]);
    expect(faultsOf((await twice.next()).value)).toEqual(['vehicleIds IS_NOT_UNIQUE']);
    await twice.return!();

    const { changesOf } = AvailabilityFeed.prototype;
    const opened = new Promise<void>((resolve) => {
      jest.spyOn(AvailabilityFeed.prototype, 'changesOf').mockImplementation(function (ids) {
        resolve();
        return changesOf.call(this, ids);
      });
    });
    const changes = watch([id.toUpperCase()]);
    await opened;
    await callers.customer.get(gql.BookRentalDocument, booking(id.toUpperCase(), 1, 2));
    expect((await changes.next()).value).toEqual({
      data: { availabilityChanged: { vehicleId: id, startsOn: day(1), endsOn: day(2), isAvailable: false } },
    });
    await changes.return!();
  });
});
