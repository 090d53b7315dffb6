import { readdirSync } from 'node:fs';
import { causeOf } from '../../../test/support/rules';
import { fileOf, imageBytes, IMAGES, uploadCodes } from '../../../test/support/uploads';
import { image } from './image';

const sixByFour = image({ minWidth: 6, maxWidth: 6, minHeight: 4, maxHeight: 4 });

describe.each(readdirSync(IMAGES))('%s', (name) => {
  const bytes = imageBytes(name);

  test('is measured as a viewer shows it', async () => {
    expect(await uploadCodes(fileOf('upload', bytes), sixByFour)).toStrictEqual([]);
  });

  test('is refused, without a crash, if its header is cut short', async () => {
    const sizes = Array.from({ length: Math.min(bytes.length, 300) - 1 }, (_, index) => index + 1);
    const rule = image({ minWidth: 7 });
    const verdicts = await Promise.all(sizes.map((size) => uploadCodes(fileOf('a', bytes.subarray(0, size)), rule)));
    expect(new Set(verdicts.map(String))).toStrictEqual(new Set(['INVALID_IMAGE', 'TOO_NARROW']));
  });
});

test.each([
  [{ minWidth: 7, minHeight: 5 }, ['TOO_NARROW', 'NOT_TALL_ENOUGH']],
  [{ maxWidth: 5, maxHeight: 3 }, ['TOO_WIDE', 'TOO_TALL']],
  [{ minPixels: 25, minRatio: 1.51 }, ['TOO_FEW_PIXELS', 'RATIO_TOO_LOW']],
  [{ maxPixels: 23, maxRatio: 1.49 }, ['TOO_MANY_PIXELS', 'RATIO_TOO_HIGH']],
  [{ maxPixels: 24, minRatio: 1.501, maxRatio: 1.501 }, []],
  [{ maxSize: 10 }, ['FILE_TOO_LARGE']],
  [{ mimeTypes: 'image/jpeg' }, ['INVALID_MIME_TYPE']],
])('judges a PNG by %j', async (options, codes) => {
  expect(await uploadCodes(fileOf('a', imageBytes('6x4.png')), image(options))).toStrictEqual(codes);
});

test('finds the size of a JPEG behind 600 kB of metadata', async () => {
  const jpeg = imageBytes('6x4.jpg');
  const comment = Buffer.concat([Buffer.from([0xff, 0xfe, 0xff, 0xff]), Buffer.alloc(0xfffd)]);
  const padded = fileOf('a', jpeg.subarray(0, 2), ...Array(10).fill(comment), jpeg.subarray(2));
  expect(await uploadCodes(padded, sixByFour)).toStrictEqual([]);
});

test.each([
  ['text', 'text', {}, ['INVALID_IMAGE']],
  ['SVG', '<svg >', {}, ['INVALID_IMAGE']],
  ['SVG that is asked for', '<svg >', { mimeTypes: 'image/svg+xml' }, []],
  ['SVG that would have to be measured', '<svg >', { mimeTypes: 'image/svg+xml', maxWidth: 9 }, ['INVALID_IMAGE']],
])('judges %s', async (_name, content, options, codes) => {
  expect(await uploadCodes(fileOf('a.png', content), image(options))).toStrictEqual(codes);
});

test.each([
  [{ minWidth: 2, maxWidth: 1 }, 'nothing can pass'],
  [{ mimeTypes: 'application/pdf' }, 'cannot tell'],
])('refuses %j at start-up', (options, cause) => expect(causeOf(image(options))).toContain(cause));
