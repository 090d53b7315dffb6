// A class's rules as `VerdictPipe` runs them: exactly the entries that class-validator picks, and beside them those
// that it would skip.
import type { ValidatorOptions } from 'class-validator';
import { lineageOf, type Class } from '../../decorators/classes';
import { byClass, propertyRules, type ClassRules } from '../class-validator/class-rules';
import { isCheck, isRepeat, type Entry } from '../class-validator/entries';
import { library } from '../class-validator/library';
import { leadsToEntries, ourDecoratorsOf, propertiesLeadingTo } from './declared-classes';

function classRules(target: Class, { always, strictGroups, groups, whitelist }: ValidatorOptions): ClassRules {
  const storage = library().getMetadataStorage();
  const entriesOf = (one: Class): ReturnType<typeof storage.getTargetValidationMetadatas> =>
    storage.getTargetValidationMetadatas(one, '', Boolean(always), Boolean(strictGroups), groups);
  const applying = entriesOf(target);
  const byName = storage.groupByPropertyName(applying);
  const inherited = lineageOf(target)
    .slice(0, -1)
    .flatMap((parent) => entriesOf(parent).filter((entry) => entry.target === parent && isCheck(entry)));
  const ours = new Set(ourDecoratorsOf(target).map(({ member }) => member));
  const isWhitelisted = (key: string): boolean => Boolean(byName[key]?.length) || ours.has(key);
  const declared = propertiesLeadingTo(leadsToEntries, target);
  const undecorated = [...declared.keys()].filter((name) => !whitelist || isWhitelisted(name));

  const properties = [...new Set([...Object.keys(byName), ...undecorated])].map((name) => {
    const entries: Entry[] = Object.hasOwn(byName, name) ? (byName[name] ?? []) : [];
    const others = inherited.filter((entry) => entry.propertyName === name && !entries.includes(entry));
    const dropped = others.filter((entry) => !isRepeat(entry, [...entries, ...others], target));
    return propertyRules({ target, name, entries }, { dropped, declaredClass: declared.get(name) });
  });
  return { properties, isKnown: applying.length > 0 || ours.size > 0, isWhitelisted };
}

const byOptions = new Map<string | number, (target: Class) => ClassRules>();
/** A subclass of the pipe may choose groups for each request. */
const MOST_KEPT = 100;

export function pipeRules(options: ValidatorOptions): (target: Class) => ClassRules {
  const { always, strictGroups, groups, whitelist } = options;
  const switches = (always ? 1 : 0) + (strictGroups ? 2 : 0) + (whitelist ? 4 : 0);
  const key = groups ? JSON.stringify([switches, groups]) : switches;
  let rulesOf = byOptions.get(key);
  if (!rulesOf) {
    if (byOptions.size >= MOST_KEPT) byOptions.clear();
    const fixed = { always, strictGroups, whitelist, groups: groups && [...groups] };
    byOptions.set(key, (rulesOf = byClass((target) => classRules(target, fixed))));
  }
  return rulesOf;
}
