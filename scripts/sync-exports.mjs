// Writes the entry points of src/ into package.json. With --check, only says whether they agree.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestFields, ROOT } from './entries.mjs';

const file = join(ROOT, 'package.json');
const manifest = JSON.parse(readFileSync(file, 'utf8'));
const synced = { ...manifest, ...manifestFields() };

if (JSON.stringify(synced) !== JSON.stringify(manifest)) {
  if (process.argv.includes('--check')) {
    console.error('package.json does not list the entry points that src/ has. Run `npm run sync-exports`.');
    process.exitCode = 1;
  } else {
    writeFileSync(file, `${JSON.stringify(synced, null, 2)}\n`);
  }
}
