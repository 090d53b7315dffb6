// `rulesOf`: a type whose fields take the rules of another type's fields.
import type { TypeMapping } from './mapping';
import { isRecord, listOf } from './value-type';

export interface Borrowing {
  readonly type: string;
  readonly partial: boolean;
}

export function borrowingsOf({ rulesOf = [] }: TypeMapping): Borrowing[] {
  return listOf(rulesOf).map((one) =>
    isRecord(one) ? { type: one.type, partial: one.partial === true } : { type: one, partial: false },
  );
}
