/** Replaces the emitter in browser bundles, where its size outweighs its speed and a CSP may forbid generated code. */
export function emit(): undefined {
  return undefined;
}
