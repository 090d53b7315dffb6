import { descriptionOf, faultOf, megabyte, messagesOf, testFormat } from '../../../test/support/format';
import { uuid } from './uuid';

const v4 = '3f2b8c1e-7a4d-4e9b-9c55-0d1e2f3a4b5c';
const v7 = '0190a1b2-c3d4-7e5f-8a6b-7c8d9e0f1a2b';
const nil = '00000000-0000-0000-0000-000000000000';
const bare = v4.replaceAll('-', '');

testFormat(uuid(), 'INVALID_UUID', {
  accepts: [v4, v7, v4.toUpperCase()],
  refuses: [
    nil,
    bare,
    `{${v4}}`,
    `${v4}\n`,
    `urn:uuid:${v4}`,
    v4.slice(1),
    v4.replace('-4e', '-9e'),
    v4.replace('-9c', '-cc'),
    megabyte(v4),
  ],
});

testFormat(uuid({ versions: [1, 7] }), 'INVALID_UUID', { accepts: [v7], refuses: [v4] });

testFormat(uuid({ strict: false }), 'INVALID_UUID', {
  accepts: [v4, nil, bare, `{${v4}}`, `[${bare}]`, '3f2b-8c1e-7a4d-4e9b-9c55-0d1e-2f3a-4b5c'],
  refuses: [`{${v4}]`, `${v4}-`, `-${v4}`, `3f2-${bare.slice(3)}`, v4.replace('-', '--'), megabyte('3f2b-')],
});

testFormat(uuid({ strict: false, versions: [4] }), 'INVALID_UUID', { accepts: [bare], refuses: [v7, nil] });

test('names the versions', () => {
  expect(messagesOf(v4, uuid({ versions: [7] }))).toStrictEqual(['Enter a UUID of version 7.']);
  expect(descriptionOf(uuid({ versions: [1, 4, 7] }))).toBe('A UUID of version 1, 4 or 7.');
});

test('finds fault with an empty list of versions', () => {
  expect(faultOf(uuid({ versions: [] }))).toStrictEqual({
    cause: '"versions" is empty, so no value can pass.',
    mend: 'List at least one.',
  });
});
