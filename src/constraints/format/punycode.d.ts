// The package has no types. Its bare name would load Node's deprecated module of the same name.
declare module 'punycode/punycode.js' {
  /** Throws a RangeError for text that is no Punycode. */
  export function decode(encoded: string): string;
}
