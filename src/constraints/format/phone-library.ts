export type PhoneLibrary = typeof import('libphonenumber-js/max');

/** Loads the optional peer. Bundlers let a `require` inside `try` stay unresolved, so builds work without it. */
export function loadPhoneLibrary(): PhoneLibrary | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals
    return require('libphonenumber-js/max') as PhoneLibrary;
  } catch {
    return undefined;
  }
}
