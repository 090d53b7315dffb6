import { buildClientSchema, getIntrospectionQuery, getNamedType, isLeafType, isNonNullType, parse } from 'graphql';
import * as gql from '../../generated/graphql';
import { VehicleStore } from '../../vehicles/vehicle-store';
import { anonymous, booking, type Caller, callers, faultsOf, UNKNOWN_ID, vehicle } from '../harness';

/** A literal that GraphQL accepts for a type, whatever the rules say. */
function literalOf(wrapped) {
  const type: any = getNamedType(wrapped);
  if (type.getValues) return type.getValues()[0].name;
  if (type.getFields) return `{ ${required(Object.values(type.getFields()))} }`;
  return { Int: '0', Boolean: 'true' }[type.name] ?? '""';
}

const required = (inputs) =>
  inputs.filter(({ type }) => isNonNullType(type)).map(({ name, type }) => `${name}: ${literalOf(type)}`);

/** Every query and mutation that is not refused for want of access. */
async function fieldsOpenTo(caller: Caller) {
  const schema = buildClientSchema((await anonymous.get(parse(getIntrospectionQuery()))) as any);
  const open = [];
  for (const [head, root] of Object.entries({
    query: schema.getQueryType(),
    'mutation @dryRun': schema.getMutationType(),
  })) {
    for (const { name, args, type } of Object.values(root!.getFields())) {
      const call = args.length > 0 ? `${name}(${required(args)})` : name;
      const query = `${head} { ${call} ${isLeafType(getNamedType(type)) ? '' : '{ __typename }'} }`;
      const response = await caller.post(JSON.stringify({ query }));
      expect(response.status).toBe(200);
      const [fault] = faultsOf(await response.json());
      if (fault !== (caller === anonymous ? 'UNAUTHENTICATED' : 'FORBIDDEN')) open.push(name);
    }
  }
  return open.sort();
}

describe('access', () => {
  test('each role adds to the one below it', async () => {
    const expected = ['logIn', 'me', 'register', 'vehicles'];
    expect(await fieldsOpenTo(anonymous)).toEqual(expected);
    expected.push('logOut', 'updateProfile', 'changePassword', 'myRentals', 'bookRental', 'closeRental');
    expected.push('myLicence', 'submitLicence');
    expect(await fieldsOpenTo(callers.customer)).toEqual(expected.sort());
    expected.push('createVehicle', 'updateVehicle', 'importVehicles', 'deleteVehicle');
    expected.push('discounts', 'createDiscount', 'textFields', 'createTextField');
    expect(await fieldsOpenTo(callers.staff)).toEqual(expected.sort());
    expected.push('setRole', 'webhooks', 'createWebhook');
    expect(await fieldsOpenTo(callers.admin)).toEqual(expected.sort());
  });

  test('comes before any lookup, in SDL and under decorators', async () => {
    const lookups = [jest.spyOn(VehicleStore.prototype, 'byIds'), jest.spyOn(VehicleStore.prototype, 'byPlates')];
    expect(await anonymous.faults(gql.BookRentalDocument, booking(UNKNOWN_ID))).toEqual(['UNAUTHENTICATED']);
    expect(await callers.customer.faults(gql.CreateVehicleDocument, { input: vehicle() })).toEqual(['FORBIDDEN']);
    for (const lookup of lookups) expect(lookup).not.toHaveBeenCalled();
  });

  test('guards a mutation without rules', async () => {
    expect(await anonymous.faults(gql.LogOutDocument)).toEqual(['UNAUTHENTICATED']);
  });
});
