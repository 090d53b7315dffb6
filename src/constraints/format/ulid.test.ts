import { testFormat } from '../../../test/support/format';
import { ulid } from './ulid';

const id = '01HZX3J8Q9W4T6V2B5N7M0KCDE';

testFormat(ulid(), 'INVALID_ULID', {
  accepts: [id, id.toLowerCase(), `7${'Z'.repeat(25)}`],
  refuses: [
    id.slice(1),
    `${id}0`,
    `${id}\n`,
    `8${id.slice(1)}`,
    ...[...'ILOU'].map((letter) => id.replace('E', letter)),
  ],
});
