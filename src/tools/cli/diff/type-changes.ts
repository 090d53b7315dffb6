import { printShape, type Shape } from '../../../core/shape';
import type { Note, Pair, Severity } from './change';

function severityOf(old: Shape, next: Shape): Severity | undefined {
  if (old.kind !== next.kind || (next.nonNull && !old.nonNull)) return 'breaking';
  if (old.kind === 'list' && next.kind === 'list') return severityOf(old.of, next.of);
  if (!('name' in old && 'name' in next) || old.name === next.name) return undefined;
  // A client names the type in each variable that it declares for it.
  return old.kind === 'scalar' ? 'review' : 'breaking';
}

function removedValues(old: Shape, next: Shape): string[] {
  if (old.kind === 'list' && next.kind === 'list') return removedValues(old.of, next.of);
  return old.kind === 'enum' && next.kind === 'enum' ? old.values.filter((one) => !next.values.includes(one)) : [];
}

/** What GraphQL itself refuses now in a field, before any rule runs. */
export function compareShapes(old: Shape | undefined, next: Shape, defaults: Pair<unknown>, note: Note): void {
  if (next.nonNull && defaults[1] === undefined && (!old || defaults[0] !== undefined))
    note('breaking', old ? 'It is required now.' : 'It is new and required.');
  if (!old) return;
  const severity = severityOf(old, next);
  if (severity) note(severity, `Its type changed from ${printShape(old)} to ${printShape(next)}.`);
  const removed = removedValues(old, next);
  if (removed.length > 0) note('breaking', `Its enum no longer has ${removed.join(', ')}.`);
}
