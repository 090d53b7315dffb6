export type PhoneLibrary = typeof import('libphonenumber-js/max');

/** Loads the optional peer. scripts/build.mjs keeps this file CommonJS, so that a bundle builds with or without it. */
export function loadPhoneLibrary(): PhoneLibrary | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals
    return require('libphonenumber-js/max') as PhoneLibrary;
  } catch {
    return undefined;
  }
}
