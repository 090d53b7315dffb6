/** Stands in for the generated merge in browser bundles, where a CSP may forbid it. */
export function emitMerge(): undefined {
  return undefined;
}
