import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';

test('the example validates', () => {
  const printed = execFileSync(process.execPath, ['validate.js'], { encoding: 'utf8' });
  assert.deepEqual(printed.replace(/: .*/g, '').trim().split('\n'), [
    'Order 1 is valid.',
    'Order 2 is invalid.',
    '  email (INVALID_EMAIL)',
    '  lines[0].sku (REGEX_FAILED)',
    '  lines[0].quantity (NOT_IN_RANGE)',
  ]);
});
