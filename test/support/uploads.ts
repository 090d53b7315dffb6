import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { violationsOf } from './check';

/** The images are plain red, and were written by Pillow. Those named "turned" are stored as 4 by 6. */
export const IMAGES = join(__dirname, '../fixtures/images');

export function imageBytes(name) {
  return readFileSync(join(IMAGES, name));
}

/** A File that claims to be a PNG, which no rule may believe. */
export function fileOf(name, ...parts) {
  return new File(parts, name, { type: 'image/png' });
}

export async function uploadCodes(value, rule) {
  return (await violationsOf(value, rule)).map(({ code }) => code);
}
