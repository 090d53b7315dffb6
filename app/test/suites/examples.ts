import { parse } from 'graphql';
import { advancedExamples } from '../../web/explorer/advanced-examples';
import { addVehicle, anonymous, callers, faultsOf, UNKNOWN_ID, warningsOf } from '../harness';

test('the explorer’s advanced examples do what their comments say', async () => {
  const examples = advancedExamples(await addVehicle());
  const run = async (text: string, caller = callers.customer) => {
    const response = await caller.run<any, object>(parse(text));
    return { data: response.data, found: [...faultsOf(response), ...warningsOf(response)] };
  };
  expect((await run(examples.warning)).found).toEqual(['DRY_RUN', 'input.endsOn LONG_RENTAL']);

  const booked = await run(examples.loader);
  expect([booked.found, await run(examples.loader)]).toEqual([[], booked]);
  const close = examples.state.replace(UNKNOWN_ID, booked.data.bookRental.id);
  expect([(await run(close)).found, (await run(close)).found]).toEqual([[], ['id NOT_FOUND']]);

  expect((await run(examples.stored, callers.staff)).found).toEqual(['input.make IS_NULL']);
  expect(await run(examples.skipInvalid, callers.staff)).toEqual({
    data: { importVehicles: [{ plate: 'EXAMPLE1' }] },
    found: ['inputs[1].powertrain.batteryKwh IS_NULL'],
  });

  expect((await run(examples.log, anonymous)).found).toEqual(['input.email INVALID_EMAIL']);
  expect(console.info).toHaveBeenLastCalledWith(expect.stringContaining('report RegisterInput.password TOO_SHORT'));
});
