const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kMG])(i?))?B?$/i;

/** The bytes in `2048`, `500 kB`, `2M` or `1.5 MiB`. NaN for anything else. */
export function bytesOf(size: unknown): number {
  const [, amount, prefix = '', binary] = SIZE.exec(String(size)) ?? [];
  const power = ['', 'k', 'm', 'g'].indexOf(prefix.toLowerCase());
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
}

/** Prints a size in the largest unit that gives it exactly with at most two decimals. */
export function printBytes(bytes: number): string {
  const units = Object.entries({ GiB: 2 ** 30, GB: 1e9, MiB: 2 ** 20, MB: 1e6, KiB: 1024, kB: 1000 });
  const [name, size] = units.find(([, unit]) => bytes >= unit && (bytes * 100) % unit === 0) ?? ['B', 1];
  return `${bytes / size} ${name}`;
}
