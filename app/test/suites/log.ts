import * as gql from '../../generated/graphql';
import { VehicleStore } from '../../vehicles/vehicle-store';
import { addVehicle, anonymous, booking, callers, UNKNOWN_ID, vehicle } from '../harness';

const logged = () => jest.mocked(console.info).mock.calls.map(([line]) => JSON.parse(line));
const line = (coordinate: string, outcome: string, violations: string[]) => ({
  event: 'validation',
  coordinate,
  outcome,
  violations,
});

describe('the log of validation', () => {
  test('tells of a rule that only reports, which the client never hears of', async () => {
    const input = { email: 'reported@example.com', password: 'only eleven', firstName: 'Ada' };
    expect(await anonymous.run(gql.RegisterDocument, { input })).toEqual({ data: { register: expect.any(Object) } });
    expect(logged()).toEqual([line('Mutation.register', 'reported', ['report RegisterInput.password TOO_SHORT'])]);
  });

  test('names each broken rule once, and holds no value or key of the client', async () => {
    await callers.staff.run(gql.ImportVehiclesDocument, {
      inputs: [vehicle({ plate: 'secret' }), vehicle({ plate: 'other' })],
    });
    const input = { url: 'https://example.com', trigger: 'vehicle.added', options: { secret: 1 } };
    await callers.admin.run(gql.CreateWebhookDocument, { input });
    expect(logged()).toEqual([
      line('Mutation.importVehicles', 'refused', ['error VehicleInput.plate REGEX_FAILED']),
      line('Mutation.createWebhook', 'refused', ['error WebhookInput.options NO_SUCH_FIELD']),
    ]);
  });

  test('is silent about valid calls, dry runs and quotes, unless a rule has thrown', async () => {
    const { id } = await addVehicle();
    await callers.customer.run(gql.QuoteDocument, { id, input: { startsOn: '', endsOn: '' } });
    await callers.customer.run(gql.TryBookingDocument, booking(UNKNOWN_ID));
    jest.spyOn(console, 'error').mockImplementation();
    jest.spyOn(VehicleStore.prototype, 'byIds').mockRejectedValue(new Error('a secret'));
    await callers.customer.run(gql.TryBookingDocument, booking(UNKNOWN_ID));
    expect(logged()).toEqual([line('Mutation.bookRental', 'failed', [])]);
  });
});
