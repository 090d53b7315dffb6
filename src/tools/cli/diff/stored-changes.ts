import type { StoredModel } from '../../../core/stored';
import type { Note, Pair } from './change';

export function compareStored([old, next]: Pair<StoredModel | undefined>, note: Note): void {
  if (!old || !next) {
    if (next) note('breaking', 'It updates a stored record now, whose key must exist and whose values the rules see.');
    if (old) note('review', 'It updates no stored record now, so its rules see a field that is not sent as absent.');
    return;
  }
  if (old.lookup !== next.lookup || old.key.path !== next.key.path)
    note('review', 'The lookup or the key of its stored record changed.');
  if (old.allowUnchanged && !next.allowUnchanged) note('breaking', 'An unchanged value must pass its rules now.');
  if (!old.allowUnchanged && next.allowUnchanged) note('safe', 'An unchanged value passes now.');
}
