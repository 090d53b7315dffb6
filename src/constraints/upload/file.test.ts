import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { violationsOf } from '../../../test/support/check';
import { descriptionOf, megabyte } from '../../../test/support/format';
import { causeOf } from '../../../test/support/rules';
import { fileOf, imageBytes, uploadCodes } from '../../../test/support/uploads';
import { createValidator } from '../../engine/validator';
import { file } from './file';

const png = imageBytes('6x4.png');
const svg = '<?xml version="1.0"?>\n<!-- a logo -->\n<svg xmlns="http://www.w3.org/2000/svg"/>';
const zipWith = (entry) => `PK\x03\x04${'\0'.repeat(26)}${entry}`;
const streamed = (stream) => Promise.resolve({ filename: 'a.bin', createReadStream: () => stream });

test.each([
  ['a file at its limit', fileOf('a', 'abc'), { minSize: 3, maxSize: 3 }, []],
  ['a large file', fileOf('a', 'abcd'), { maxSize: 3 }, ['FILE_TOO_LARGE']],
  ['a small file', fileOf('a', 'ab'), { minSize: 3 }, ['FILE_TOO_SMALL']],
  ['an empty file', fileOf('a'), {}, ['EMPTY_FILE']],
  ['an empty file on request', fileOf('a'), { allowEmpty: true }, []],
  ['JSON that poses as a file', { name: 'a.png', size: 1, stream: 'x', promise: {} }, {}, ['INVALID_FILE']],
  ['an extension in capitals', fileOf('A.PNG', png), { extensions: '.png' }, []],
  ['a double extension', fileOf('a.tar.gz', gzipSync('a')), { extensions: 'tar.gz' }, []],
  ['another extension', fileOf('a.png.exe', png), { extensions: 'png' }, ['INVALID_EXTENSION']],
  ['a renamed file', fileOf('a.png', 'text'), { extensions: 'png' }, ['INVALID_MIME_TYPE']],
  ['an extension of no known type', fileOf('a.gpx', '<gpx/>'), { extensions: 'gpx' }, []],
  ['a wildcard', fileOf('a', png), { mimeTypes: 'image/*' }, []],
  ['a type that is only claimed', fileOf('a.png', 'text'), { mimeTypes: 'image/png' }, ['INVALID_MIME_TYPE']],
  ['SVG under a wildcard', fileOf('a.svg', svg), { mimeTypes: 'image/*' }, ['INVALID_MIME_TYPE']],
  ['SVG by name', fileOf('a.svg', svg), { mimeTypes: 'image/svg+xml' }, []],
  ['HTML as text', fileOf('a.txt', '<!DOCTYPE html>'), { mimeTypes: 'text/*' }, ['INVALID_MIME_TYPE']],
  ['a PDF', fileOf('a', '%PDF-1.7\n'), { mimeTypes: 'application/pdf' }, []],
  ['a Word file', fileOf('a.docx', zipWith('a'), zipWith('word/document.xml')), { extensions: 'docx' }, []],
  ['a plain ZIP as a Word file', fileOf('a.docx', zipWith('a')), { extensions: 'docx' }, ['INVALID_MIME_TYPE']],
  ['bytes as CSV', fileOf('a.csv', '\0\x01'), { mimeTypes: 'text/csv' }, ['INVALID_MIME_TYPE']],
  ['unknown bytes', fileOf('a', '\0\x01'), { mimeTypes: 'application/octet-stream' }, []],
])('judges %s', async (_name, value, options, codes) => {
  expect(await uploadCodes(value, file(options))).toStrictEqual(codes);
});

test.each(['utf8', 'utf16le'])('takes CSV in %s with a byte-order mark', async (encoding) => {
  const csv = fileOf('a.csv', Buffer.from('\ufeffname;größe\r\n', encoding));
  expect(await uploadCodes(csv, file({ mimeTypes: 'text/csv', extensions: 'csv' }))).toStrictEqual([]);
});

test.each([' ', '<!', '<?<svgx', 'PK\x03\x04'])('reads 1 MB of %j', async (unit) => {
  expect(await uploadCodes(fileOf('a', megabyte(unit)), file({ mimeTypes: 'image/*' }))).toStrictEqual([
    'INVALID_MIME_TYPE',
  ]);
});

test.each([
  [{ maxSize: '1 MB' }, ['FILE_TOO_LARGE']],
  [{ minSize: '1 MB' }, []],
  [{}, []],
])('stops reading an endless stream with %j', async (options, codes) => {
  const endless = new Readable({ read: () => void endless.push(Buffer.alloc(1000)) });
  expect([await uploadCodes({ promise: streamed(endless) }, file(options)), endless.destroyed]).toStrictEqual([
    codes,
    true,
  ]);
});

test('closes a stalled stream when the time is up', async () => {
  const stalled = new Readable({ read() {} });
  await expect(
    createValidator({ limits: { timeout: 20 } }).validate(streamed(stalled), { constraints: file() }),
  ).rejects.toThrow();
  expect(stalled.destroyed).toBe(true);
});

test('a failing disk is a server error', async () => {
  const failing = new Readable({ read: () => void failing.destroy(new Error('No space left')) });
  await expect(uploadCodes(streamed(failing), file())).rejects.toThrow('No space left');
});

test('words its limit', async () => {
  const rule = file({ maxSize: '1k', extensions: ['txt', 'md'] });
  expect(descriptionOf(rule)).toBe('A file, at most 1 kB, named *.txt or *.md.');
  expect(await violationsOf(fileOf('a.txt', 'a'.repeat(1001)), rule)).toMatchObject([
    { message: 'Choose a file of at most 1 kB.', params: { maxSize: '1 kB' } },
  ]);
});

test.each([
  [{ maxSize: 'big' }, 'cannot be read'],
  [{ minSize: 2, maxSize: 1 }, 'nothing can pass'],
  [{ extensions: [] }, 'nothing can pass'],
  [{ mimeTypes: 'image/jpg' }, 'cannot tell "image/jpg"'],
])('refuses %j at start-up', (options, cause) => expect(causeOf(file(options))).toContain(cause));
