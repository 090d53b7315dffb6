/** Stands in for the emitter in browser bundles, where its bytes cost more than it saves and a CSP may forbid it. */
export function emit(): undefined {
  return undefined;
}
