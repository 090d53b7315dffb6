import * as gql from '../../generated/graphql';
import { callers } from '../harness';

const inInput = (faults: string[]) => faults.map((fault) => `input.${fault}`);
const settings = () => callers.admin.get(gql.SettingsDocument);

test.each<[gql.DiscountInput, string[]]>([
  [{ code: 'ALL', type: 'PERCENT', value: 100 }, []],
  [{ code: 'ALL', type: 'PERCENT', value: 101 }, ['code ALREADY_TAKEN', 'value TOO_HIGH']],
  [{ code: 'CENTS', type: 'FIXED', value: 101 }, []],
  [{ code: 'AB\0', type: 'FIXED', value: 0 }, ['code REGEX_FAILED', 'value TOO_LOW']],
  [{ code: 'BIG', type: 'FIXED', value: 2 ** 31 }, ['value INVALID_TYPE']],
])('createDiscount judges %j', async (input, faults) => {
  expect(await callers.staff.faults(gql.CreateDiscountDocument, { input })).toEqual(inInput(faults));
  if (faults.length === 0) expect((await settings()).discounts).toContainEqual(input);
});

test.each<[Partial<gql.TextFieldInput>, string[]]>([
  [{ label: 'Cost centre', defaultValue: '🚗🚗🚗🚗' }, []],
  [{ label: 'Cost centre' }, ['label ALREADY_TAKEN']],
  [{ defaultValue: 'a' }, ['defaultValue TOO_SHORT']],
  [{ defaultValue: 'abcde' }, ['defaultValue TOO_LONG']],
  [{ defaultValue: 'ab\0' }, ['defaultValue REGEX_FAILED']],
  [{ minLength: 5, defaultValue: 'a' }, ['minLength TOO_HIGH']],
  [{ maxLength: 0 }, ['maxLength NOT_IN_RANGE']],
])('createTextField judges %j', async (changes, faults) => {
  const input = { label: 'Note', minLength: 2, maxLength: 4, ...changes };
  expect(await callers.staff.faults(gql.CreateTextFieldDocument, { input })).toEqual(inInput(faults));
  if (faults.length === 0) expect((await settings()).textFields).toEqual([input]);
});

test.each<[Partial<gql.WebhookInput>, string[]]>([
  [{ options: { minNights: 3, includeDriver: true } }, []],
  [{ trigger: 'vehicle.added', options: { fuels: ['ELECTRIC'] } }, []],
  [{ options: { fuels: [] } }, ['options.minNights MISSING_FIELD', 'options.fuels NO_SUCH_FIELD']],
  [
    { options: { minNights: '3', includeDriver: null } },
    ['options.minNights INVALID_TYPE', 'options.includeDriver IS_NULL'],
  ],
  [{ options: [] }, ['options INVALID_TYPE']],
  [{ options: '\0' }, ['options INVALID_TYPE']],
  [{ trigger: 'vehicle.added', options: { fuels: ['\0'] } }, ['options.fuels[0] NO_SUCH_CHOICE']],
  [{ trigger: 'vehicle.added', options: { fuels: [[]] } }, ['options.fuels[0] NO_SUCH_CHOICE']],
  [{ trigger: 'constructor' }, ['trigger NO_SUCH_CHOICE']],
  [{ url: 'http://example.com' }, ['url INVALID_URL']],
])('createWebhook judges %j', async (changes, faults) => {
  const input = { url: 'https://example.com/hook', trigger: 'rental.booked', options: { minNights: 1 }, ...changes };
  expect(await callers.admin.faults(gql.CreateWebhookDocument, { input })).toEqual(inInput(faults));
  if (faults.length === 0) expect((await settings()).webhooks).toContainEqual(input);
});
