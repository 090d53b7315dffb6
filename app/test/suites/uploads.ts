import { once } from 'node:events';
import { request } from 'node:http';
import { print } from 'graphql';
import * as gql from '../../generated/graphql';
import { anonymous, api, callers, day, faultsOf } from '../harness';

const HEADERS = { 'apollo-require-preflight': 'true', 'content-type': 'multipart/form-data; boundary=cut' };
const END = '--cut--\r\n';
const part = (name: string, text: string, file = '') =>
  `--cut\r\nContent-Disposition: form-data; name="${name}"${file && `; filename="${file}"`}\r\n\r\n${text}\r\n`;

const input = { form: 'SCAN', country: 'NL', expiresOn: day(90), scan: null };
const OPERATIONS = part(
  'operations',
  JSON.stringify({ query: print(gql.SubmitLicenceDocument), variables: { input, list: [] } }),
);
const mapTo = (...paths: unknown[]) => part('map', JSON.stringify({ scan: paths }));
const MAP = mapTo('variables.input.scan');
const FILE = part('scan', '%PDF-1.7 a licence', 'licence.pdf');
const WHOLE = OPERATIONS + MAP + FILE + END;

async function send(body: string) {
  const response = await callers.staff.post(body, HEADERS);
  return [response.status, ...faultsOf(await response.json())];
}

describe('a multipart request', () => {
  let log: jest.SpyInstance;
  beforeEach(() => (log = jest.spyOn(console, 'error')));
  afterEach(() => expect(log).not.toHaveBeenCalled());

  test('is refused wherever it is cut off, and stores nothing', async () => {
    for (let length = WHOLE.length - '--\r\n'.length; length > 0; length -= 7) {
      expect([length, ...(await send(WHOLE.slice(0, length)))]).toEqual([length, 400, 'BAD_REQUEST']);
    }
    expect(await callers.staff.get(gql.MyLicenceDocument)).toEqual({ myLicence: null });
  });

  test('stores nothing if its client goes away', async () => {
    const upload = request(api.url, { method: 'POST', headers: { ...HEADERS, ...callers.staff.headers } });
    upload.write(OPERATIONS + MAP + FILE);
    await anonymous.get(gql.MeDocument);
    await once(upload.destroy(), 'error');
    expect(await callers.staff.get(gql.MyLicenceDocument)).toEqual({ myLicence: null });
  });

  test.each([
    ['a broken header after the file', `${OPERATIONS + MAP + FILE}--cut\r\n : \r\n\r\nx\r\n`, 400],
    ['no operations', MAP + FILE, 400],
    ['no map', OPERATIONS + FILE, 400],
    ['operations that are no JSON', part('operations', '{') + MAP + FILE, 400],
    ['a map of text', OPERATIONS + part('map', '{"scan":"variables.input.scan"}') + FILE, 400],
    ['a path that is no text', OPERATIONS + mapTo(7) + FILE, 400],
    ['a path to the query', OPERATIONS + mapTo('query') + FILE, 400],
    ['a path into text', OPERATIONS + mapTo('variables.input.form.x') + FILE, 400],
    ['a path into the file', OPERATIONS + mapTo('variables.input.scan', 'variables.input.scan.resolve') + FILE, 400],
    ['a path to a prototype', OPERATIONS + mapTo('variables.__proto__.scan') + FILE, 400],
    ['a path past the end of a list', OPERATIONS + mapTo('variables.list.4000000000') + FILE, 400],
    ['two files', OPERATIONS + MAP + FILE + FILE, 413],
    ['operations of more than 1 MiB', part('operations', ' '.repeat(2 ** 20 + 1)) + MAP + FILE, 413],
  ])('is refused with %s', async (_name, parts, status) => {
    expect(await send(parts + END)).toEqual([status, 'BAD_REQUEST']);
  });

  test('gets a violation for a file that it announces and does not send', async () => {
    expect(await send(OPERATIONS + MAP + END)).toEqual([200, 'input.scan INVALID_FILE']);
  });

  test('is taken when whole, also without a null in the place of the file', async () => {
    expect([await send(WHOLE), await send(WHOLE.replace(',"scan":null', ''))]).toEqual([[200], [200]]);
    expect((await callers.staff.get(gql.MyLicenceDocument)).myLicence!.scan).toBe(btoa('%PDF-1.7 a licence'));
  });
});
