import type { GraphQLResolveInfo } from 'graphql';
import { violationError } from 'graphql-verdict';

/** The violation that validation would give now, by the way in which a write failed. */
interface Outcomes {
  /** For each constraint of the database, the path of the `notTaken` rule that stands for it. */
  readonly taken?: Readonly<Record<string, string>>;
  /** The path of the `exists` rule whose row is gone if the write returns nothing. */
  readonly gone?: string;
}

/** Awaits a write that passed validation. If another request got there first, it throws that rule's violation. */
export async function settleRace<Row>(
  write: Promise<Row | undefined>,
  { taken = {}, gone }: Outcomes,
  request: { context: unknown; info: GraphQLResolveInfo },
): Promise<Row> {
  const row = await write.catch((error: unknown) => {
    const path = taken[(error as { constraint?: string }).constraint ?? ''];
    throw path ? violationError({ path, code: 'ALREADY_TAKEN' }, request) : error;
  });
  if (row !== undefined) return row;
  throw gone ? violationError({ path: gone, code: 'NOT_FOUND' }, request) : new Error('The write found no row.');
}
