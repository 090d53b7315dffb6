/** The same seed gives the same choices. */
export function randomFrom(seed: number) {
  let count = 0;
  const next = () => {
    let bits = Math.imul(seed, 0x9e3779b1) + Math.imul(++count, 0x7f4a7c15);
    for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), factor);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const below = (limit: number) => Math.floor(next() * limit);
  return {
    below,
    chance: (share: number) => next() < share,
    pick: (choices: readonly any[]) => choices[below(choices.length)],
    some: (least: number, most: number, make: (index: number) => any) =>
      Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}

export type Random = ReturnType<typeof randomFrom>;
