import { defineFormat } from './define-format';
import { CODES } from './sort-keys';

// Not validator.js's isMongoId, which takes `0x` and 22 digits. MongoDB's driver throws on that.
const FORM = /^[0-9a-fA-F]{24}$/;

export const objectId = defineFormat({
  name: 'objectId',
  description: 'A MongoDB ObjectId: 24 hexadecimal digits.',
  example: { passes: '507f1f77bcf86cd799439011', fails: '507f1f77' },
  message: 'Enter an ID of 24 hexadecimal digits.',
  schemaOrg: 'identifier',
  notation: () => CODES,
  keywords: () => ({ pattern: FORM.source }),
  accepts: (text) => FORM.test(text),
});
