import { bytesOf, printBytes } from './byte-size';

test.each([
  [999, 999, '999 B'],
  ['500 kB', 500_000, '500 kB'],
  ['2M', 2_000_000, '2 MB'],
  ['1.5 MiB', 1_572_864, '1.5 MiB'],
  ['1Ki', 1024, '1 KiB'],
  ['3 GB', 3e9, '3 GB'],
  [1234, 1234, '1234 B'],
])('reads %p', (size, bytes, printed) => expect([bytesOf(size), printBytes(bytes)]).toStrictEqual([bytes, printed]));

test.each(['', 'big', '2 TB', -1, '1,5 MB'])('does not read %p', (size) => expect(bytesOf(size)).toBeNaN());
