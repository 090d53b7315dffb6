import { PostgresQueryCompiler } from 'kysely';
import * as gql from '../../generated/graphql';
import { addVehicle, anonymous, booking, callers, UNKNOWN_ID, vehicle, warningsOf } from '../harness';

const create = (input: gql.VehicleInput) => callers.staff.faults(gql.CreateVehicleDocument, { input });

describe('vehicles', () => {
  test('a new database has some to book', async () => {
    expect(await anonymous.get(gql.VehiclesDocument, { limit: 2 })).toEqual({
      vehicles: [{ plate: 'DEMO1' }, { plate: 'DEMO2' }],
    });
    expect(await anonymous.faults(gql.VehiclesDocument, { limit: 101 })).toEqual(['limit NOT_IN_RANGE']);
  });

  test('creating needs every field, and a free plate', async () => {
    expect(await create({ plate: 'DEMO1', make: null, model: 'Clio', year: 0 })).toEqual([
      'input.plate ALREADY_TAKEN',
      'input.make IS_NULL',
      'input.year NOT_IN_RANGE',
      'input.seats IS_NULL',
      'input.dailyRateCents IS_NULL',
      'input.powertrain IS_NULL',
    ]);
  });

  test.each<[gql.PowertrainInput, string[]]>([
    [{ fuel: 'DIESEL' }, ['tankLitres IS_NULL']],
    [{ fuel: 'ELECTRIC' }, ['batteryKwh IS_NULL']],
    [{ fuel: 'HYBRID' }, ['tankLitres IS_NULL', 'batteryKwh IS_NULL']],
    [{ fuel: 'HYBRID', tankLitres: 0, batteryKwh: 9 }, ['tankLitres NOT_IN_RANGE']],
  ])('the fuel chooses the rules for %j', async (powertrain, faults) => {
    expect(await create(vehicle({ powertrain }))).toEqual(faults.map((fault) => `input.powertrain.${fault}`));
  });

  test('updating takes any of the fields, but no null', async () => {
    const car = await addVehicle();
    const update = (input: gql.VehicleInput, id = car.id) =>
      callers.staff.faults(gql.UpdateVehicleDocument, { id, input });
    expect(await update({})).toEqual([]);
    expect(await update({ plate: 'DEMO1', make: null })).toEqual(['input.plate ALREADY_TAKEN', 'input.make IS_NULL']);
    expect(await update({}, UNKNOWN_ID)).toEqual(['id NOT_FOUND']);
    expect(await update({}, '1')).toEqual(['id INVALID_UUID']);
    const input = { plate: car.plate, powertrain: { fuel: 'ELECTRIC', batteryKwh: 52.5 } } as const;
    expect(await callers.staff.get(gql.UpdateVehicleDocument, { id: car.id, input })).toEqual({
      updateVehicle: { ...car, powertrain: { ...input.powertrain, tankLitres: null } },
    });
  });

  test('only an administrator may set an unusual rate', async () => {
    const change = { id: (await addVehicle()).id, input: { dailyRateCents: 100 } };
    expect(await create(vehicle(change.input))).toEqual(['input.dailyRateCents NOT_IN_RANGE']);
    expect(await callers.staff.faults(gql.UpdateVehicleDocument, change)).toEqual([
      'input.dailyRateCents NOT_IN_RANGE',
    ]);
    expect(await callers.admin.faults(gql.UpdateVehicleDocument, change)).toEqual([]);
    expect(await callers.admin.faults(gql.CreateVehicleDocument, { input: vehicle(change.input) })).toEqual([]);
  });

  test('staff may send back a whole vehicle, with a rate that they could not have set', async () => {
    const input = vehicle({ dailyRateCents: 100 });
    const { id } = (await callers.admin.get(gql.CreateVehicleDocument, { input })).createVehicle;
    const update = (changes) =>
      callers.staff.faults(gql.UpdateVehicleDocument, { id, input: { ...input, ...changes } });
    expect(await update({ seats: 4 })).toEqual([]);
    expect(await update({ dailyRateCents: 101 })).toEqual(['input.dailyRateCents NOT_IN_RANGE']);
  });

  test('deleting waits until no rental is open, and keeps the closed ones', async () => {
    const { id } = await addVehicle();
    const { bookRental: rental } = await callers.other.get(gql.BookRentalDocument, booking(id));
    expect(await callers.staff.faults(gql.DeleteVehicleDocument, { id })).toEqual(['id ALREADY_TAKEN']);
    await callers.staff.get(gql.CloseRentalDocument, { id: rental.id });
    expect(await callers.staff.faults(gql.DeleteVehicleDocument, { id })).toEqual([]);
    expect(await callers.staff.faults(gql.DeleteVehicleDocument, { id })).toEqual(['id NOT_FOUND']);
    expect(await callers.other.get(gql.MyRentalsDocument)).toEqual({
      myRentals: [{ ...rental, isOpen: false, vehicle: null }],
    });
  });
});

describe('importVehicles', () => {
  const fleetOf = (length: number, changes = {}) => Array.from({ length }, () => vehicle(changes));

  test('takes 1,000 with the longest names, with one query for the lookup and one to write', async () => {
    const inputs = fleetOf(1000, { make: '🚗'.repeat(60), model: '🚗'.repeat(60) });
    const queries = jest.spyOn(PostgresQueryCompiler.prototype, 'compileQuery');
    const { importVehicles } = await callers.staff.get(gql.ImportVehiclesDocument, { inputs });
    expect(importVehicles).toEqual(inputs.map(({ plate }) => ({ plate })));
    expect(queries.mock.results.map(({ value }) => value.sql.replace(/ (inner join|where|\().*/, ''))).toEqual([
      'select "users".* from "sessions"',
      'select * from "vehicles"',
      'insert into "vehicles"',
    ]);
  });

  test('keeps the valid rows if the client asks for it, and reports the others', async () => {
    const inputs = [vehicle({ plate: 'DEMO2' }), vehicle(), vehicle({ make: undefined }), vehicle()];
    const response = await callers.staff.run(gql.ImportVehiclesDocument, { inputs, skipInvalid: true });
    expect([response.errors, response.data, warningsOf(response)]).toEqual([
      undefined,
      { importVehicles: [{ plate: inputs[1].plate }, { plate: inputs[3].plate }] },
      ['inputs[0].plate ALREADY_TAKEN', 'inputs[2].make IS_NULL'],
    ]);
    const { errors } = await callers.staff.run(gql.ImportVehiclesDocument, { inputs, skipInvalid: true });
    expect(errors![0].extensions!.violations).toMatchObject([
      { propertyPath: 'inputs', code: 'TOO_FEW', message: 'Send at least one valid vehicle.' },
    ]);
  });

  test('gives reasons for the first 100 skipped rows, and says that there are more', async () => {
    const inputs = [...fleetOf(101, { seats: 0 }), vehicle()];
    const response = await callers.staff.run(gql.ImportVehiclesDocument, { inputs, skipInvalid: true });
    expect(response.data).toEqual({ importVehicles: [{ plate: inputs[101].plate }] });
    expect(warningsOf(response)).toHaveLength(100);
    expect(response.extensions!.warnings).toMatchObject([{ truncated: true }]);
  });

  test.each([
    ['none', [], ['inputs TOO_FEW']],
    ['1,001', fleetOf(1001), ['inputs TOO_MANY']],
    ['a repeated plate', fleetOf(2, { plate: 'TWICE' }), ['inputs IS_NOT_UNIQUE']],
    [
      'faulty ones',
      [vehicle({ plate: 'DEMO2' }), vehicle(), vehicle({ make: undefined })],
      ['inputs[0].plate ALREADY_TAKEN', 'inputs[2].make IS_NULL'],
    ],
  ])('refuses %s', async (_name, inputs, faults) => {
    expect(await callers.staff.faults(gql.ImportVehiclesDocument, { inputs })).toEqual(faults);
  });
});
