import { CompiledQuery, PostgresQueryCompiler } from 'kysely';
import { DiscountStore } from '../../discounts/discount-store';
import * as gql from '../../generated/graphql';
import { LicenceStore } from '../../licences/licence-store';
import { RentalStore } from '../../rentals/rental-store';
import { TextFieldStore } from '../../text-fields/text-field-store';
import { SessionStore } from '../../users/session-store';
import { UserStore } from '../../users/user-store';
import { VehicleStore } from '../../vehicles/vehicle-store';
import {
  addVehicle,
  anonymous,
  booking,
  callers,
  day,
  faultsOf,
  PASSWORD,
  registration,
  signUp,
  vehicle,
} from '../harness';

/** Lets a rival finish after a request has passed validation and before it writes. By default the rival is its twin. */
async function expectToLose(Store, write: string, request: () => Promise<any>, faults: string[], rival = request) {
  const spy = jest.spyOn(Store.prototype, write).mockImplementation(async function (this: any, ...args) {
    spy.mockRestore();
    expect(faultsOf(await rival())).toEqual([]);
    return this[write](...args);
  });
  const lost = await request();
  expect(faultsOf(lost)).toEqual(faults);
  // Sent again, it is refused by validation.
  expect(await request()).toEqual(lost);
}

describe('the loser of a race gets the very error of validation', () => {
  const create = (input) => () => callers.staff.run(gql.CreateVehicleDocument, { input });
  const remove = (id) => () => callers.staff.run(gql.DeleteVehicleDocument, { id });
  const book = (id) => () => callers.customer.run(gql.BookRentalDocument, booking(id));
  const register = (email) => () => anonymous.run(gql.RegisterDocument, registration(email));

  test('for an email', async () => {
    const taken = ['input.email ALREADY_TAKEN'];
    await expectToLose(UserStore, 'add', register('race@example.com'), taken, register('RACE@example.com'));
    const move = () => callers.other.run(gql.UpdateProfileDocument, { input: { email: 'moved@example.com' } });
    await expectToLose(UserStore, 'update', move, taken, register('moved@example.com'));
  });

  test('for a password', async () => {
    const email = 'twice@example.com';
    const caller = await signUp(email);
    const change = (currentPassword, newPassword) => () =>
      caller.run(gql.ChangePasswordDocument, { input: { currentPassword, newPassword, confirmation: newPassword } });
    const wrong = ['input.currentPassword WRONG_PASSWORD'];
    await expectToLose(UserStore, 'replacePassword', change(PASSWORD, 'second password'), wrong);
    const logIn = () => anonymous.run(gql.LogInDocument, { input: { email, password: 'second password' } });
    await expectToLose(SessionStore, 'open', logIn, ['UNAUTHENTICATED'], change('second password', PASSWORD));
  });

  test('for a plate', async () => {
    await expectToLose(VehicleStore, 'add', create(vehicle()), ['input.plate ALREADY_TAKEN']);
    const [{ id }, input] = [await addVehicle(), vehicle()];
    const update = () => callers.staff.run(gql.UpdateVehicleDocument, { id, input });
    await expectToLose(VehicleStore, 'update', update, ['input.plate ALREADY_TAKEN'], create(input));
  });

  test('for a plate in an import, which then adds nothing', async () => {
    const inputs = [vehicle(), vehicle(), vehicle()];
    const importAll = () => callers.staff.run(gql.ImportVehiclesDocument, { inputs });
    await expectToLose(VehicleStore, 'addAll', importAll, ['inputs[1].plate ALREADY_TAKEN'], create(inputs[1]));
  });

  test('for a plate in an import that skips rows, at the index that the client sent', async () => {
    const inputs = [vehicle({ seats: 0 }), vehicle(), vehicle({ seats: 0 }), vehicle(), vehicle({ seats: 0 })];
    const { addAll } = VehicleStore.prototype;
    jest.spyOn(VehicleStore.prototype, 'addAll').mockImplementation(async function (rows) {
      await create(inputs[3])();
      return addAll.call(this, rows);
    });
    expect(await callers.staff.faults(gql.ImportVehiclesDocument, { inputs, skipInvalid: true })).toEqual([
      'inputs[3].plate ALREADY_TAKEN',
    ]);
  });

  test('for the days of a vehicle', async () => {
    await expectToLose(RentalStore, 'book', book((await addVehicle()).id), ['input.startsOn ALREADY_TAKEN']);
  });

  test('between deleting, booking and updating', async () => {
    const [{ id: booked }, { id: deleted }, { id }] = [await addVehicle(), await addVehicle(), await addVehicle()];
    await expectToLose(VehicleStore, 'delete', remove(booked), ['id ALREADY_TAKEN'], book(booked));
    await expectToLose(RentalStore, 'book', book(deleted), ['input.vehicleId NOT_FOUND'], remove(deleted));
    const update = () => callers.staff.run(gql.UpdateVehicleDocument, { id, input: { seats: 2 } });
    await expectToLose(VehicleStore, 'update', update, ['id NOT_FOUND'], remove(id));
  });

  test('for closing a rental', async () => {
    const { id } = (await book((await addVehicle()).id)()).data!.bookRental;
    await expectToLose(RentalStore, 'close', () => callers.staff.run(gql.CloseRentalDocument, { id }), [
      'id NOT_FOUND',
    ]);
  });

  test('for a discount code, a label and a licence number', async () => {
    const { staff, admin } = callers;
    const discount = () => staff.run(gql.CreateDiscountDocument, { input: { code: 'RACE', type: 'FIXED', value: 1 } });
    await expectToLose(DiscountStore, 'add', discount, ['input.code ALREADY_TAKEN']);
    const field = () =>
      staff.run(gql.CreateTextFieldDocument, { input: { label: 'Race', minLength: 0, maxLength: 9 } });
    await expectToLose(TextFieldStore, 'add', field, ['input.label ALREADY_TAKEN']);
    const input = { form: 'NUMBER', country: 'DE', expiresOn: day(9), number: 'RACE1' } as const;
    const submit = (caller) => () => caller.run(gql.SubmitLicenceDocument, { input });
    await expectToLose(LicenceStore, 'put', submit(staff), ['input.number ALREADY_TAKEN'], submit(admin));
  });

  test('unless it was only the victim of a deadlock, and is tried again', async () => {
    const { id } = await addVehicle();
    const { compileQuery } = PostgresQueryCompiler.prototype;
    const spy = jest.spyOn(PostgresQueryCompiler.prototype, 'compileQuery').mockImplementation(function (...args) {
      const query = compileQuery.apply(this, args);
      if (!query.sql.startsWith('insert into "rentals"')) return query;
      spy.mockRestore();
      return CompiledQuery.raw('do $$ begin raise deadlock_detected; end $$');
    });
    expect(faultsOf(await book(id)())).toEqual([]);
    expect(jest.isMockFunction(PostgresQueryCompiler.prototype.compileQuery)).toBe(false);
  });

  test('among 20 simultaneous bookings', async () => {
    const responses = await Promise.all(Array.from({ length: 20 }, book((await addVehicle()).id)));
    expect(responses.flatMap(faultsOf)).toEqual(Array(19).fill('input.startsOn ALREADY_TAKEN'));
  });
});
