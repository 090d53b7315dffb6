import { testFormat } from '../../../test/support/format';
import { objectId } from './object-id';

const id = '65f1c0de9a7b3e0012ab34cd';

testFormat(objectId(), 'INVALID_OBJECT_ID', {
  accepts: [id, id.toUpperCase()],
  refuses: [id.slice(1), `${id}0`, `0x${id.slice(2)}`, `g${id.slice(1)}`, 'twelve chars', `${id}\n`],
});
