import type { Fault } from '../../core/problem';

/** The fault of a list option that lets nothing pass. */
export function emptyListFault(option: string, list: unknown): Fault | undefined {
  if (!Array.isArray(list) || list.length > 0) return undefined;
  return { cause: `"${option}" is empty, so no value can pass.`, mend: 'List at least one.' };
}
