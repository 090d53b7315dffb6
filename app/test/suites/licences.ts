import { randomBytes } from 'node:crypto';
import { print } from 'graphql';
import * as gql from '../../generated/graphql';
import { callers, day, faultsOf } from '../harness';

const DETAILS = { country: 'DE', expiresOn: day(400) };
const PREFLIGHT = { 'apollo-require-preflight': 'true' };
const pdfOf = (size: number) => Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(size)]).subarray(0, size);

function upload(bytes: Buffer<ArrayBuffer>, changes: Partial<gql.LicenceInput> = {}, headers: object = PREFLIGHT) {
  const variables = { input: { form: 'SCAN', ...DETAILS, scan: null, ...changes } };
  const body = new FormData();
  body.set('operations', JSON.stringify({ query: print(gql.SubmitLicenceDocument), variables }));
  body.set('map', JSON.stringify({ file: ['variables.input.scan'] }));
  body.set('file', new Blob([bytes], { type: 'application/pdf' }), 'licence.pdf');
  return callers.customer.post(body, headers);
}

describe('submitLicence', () => {
  test('takes a number that nobody else has in that country', async () => {
    const input = { form: 'NUMBER', ...DETAILS, number: 'B072RRE2I55' } as const;
    const submit = (name: string, changes = {}) =>
      callers[name].faults(gql.SubmitLicenceDocument, { input: { ...input, ...changes } });
    expect([await submit('customer'), await submit('customer')]).toEqual([[], []]);
    expect(await submit('other')).toEqual(['input.number ALREADY_TAKEN']);
    expect(await submit('other', { expiresOn: day(-1) })).toEqual(['input.expiresOn NOT_IN_RANGE']);
    expect(await submit('other', { number: null })).toEqual(['input.number IS_NULL']);
    expect(await submit('other', { form: 'SCAN' })).toEqual(['input.number NOT_NULL', 'input.scan IS_NULL']);
    expect(await submit('other', { scan: 'text' })).toEqual(['input.scan INVALID_TYPE']);
    expect(await submit('other', { country: 'FR' })).toEqual([]);
  });

  test('stores every byte of a scan, in place of the number', async () => {
    const pdf = pdfOf(200_000);
    expect(await (await upload(pdf)).json()).toEqual({ data: { submitLicence: { number: null } } });
    expect(await callers.customer.get(gql.MyLicenceDocument)).toEqual({
      myLicence: { ...DETAILS, number: null, scan: pdf.toString('base64') },
    });
  });

  test.each<[string, Buffer<ArrayBuffer>, Partial<gql.LicenceInput>, string]>([
    ['text that claims to be a PDF', Buffer.from('text'), {}, 'input.scan INVALID_MIME_TYPE'],
    ['a large file', pdfOf(2_000_001), {}, 'input.scan FILE_TOO_LARGE'],
    ['a file beyond the limit of the transport', pdfOf(4_000_000), {}, 'input.scan FILE_TOO_LARGE'],
    ['other faults before it reads the file', Buffer.from('text'), { country: 'XX' }, 'input.country INVALID_COUNTRY'],
    ['a file beside a number', pdfOf(100), { form: 'NUMBER', number: 'ABCDE' }, 'input.scan NOT_NULL'],
  ])('refuses %s', async (_name, bytes, changes, fault) => {
    expect(faultsOf(await (await upload(bytes, changes)).json())).toEqual([fault]);
  });

  test('refuses a multipart request that a form on another site could send', async () => {
    const response = await upload(pdfOf(100), {}, {});
    expect([response.status, (await response.json()).errors[0].message]).toEqual([
      400,
      expect.stringContaining('CSRF'),
    ]);
  });

  test.each(['multipart/form-data', 'multipart/form-data; boundary=x'])('refuses a malformed %s', async (type) => {
    const response = await callers.customer.post('--x\r\n', { ...PREFLIGHT, 'content-type': type });
    expect([response.status, faultsOf(await response.json())]).toEqual([400, ['BAD_REQUEST']]);
  });
});
