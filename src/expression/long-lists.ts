import { Members } from '../values/membership';
import type { Node } from './ast';
import { BINARY } from './operators';
import type { Closure, Compiler } from './paths';

/** The variable whose value is a function that gives one object for a whole validation, during which no list changes. */
export const VALIDATION = '#validation';

/** Up to this length, going through a list is quicker than indexing it. */
const SHORT_LIST = 16;

/** `item in list`. A rule on each element of another list would otherwise go through this one every time. */
export function compileIndexedMembership(item: Closure, list: Node, { compile }: Compiler): Closure {
  const [parsedList, comparableList] = [compile(list, { as: 'parsed' }), compile(list, { as: 'comparable' })];
  const byValidation = new WeakMap<object, WeakMap<object, Members>>();
  return (...data) => {
    const [value, parsed] = [item(...data), parsedList(...data)];
    if (value === undefined || parsed === undefined) return undefined;
    if (!Array.isArray(parsed) || parsed.length <= SHORT_LIST) return BINARY.in(value, comparableList(...data));
    const validation = (data[3]?.[VALIDATION]?.value as () => object)();
    const indexes = byValidation.get(validation) ?? new WeakMap<object, Members>();
    const members = indexes.get(parsed) ?? new Members(comparableList(...data) as unknown[]);
    byValidation.set(validation, indexes.set(parsed, members));
    return members.has(value);
  };
}
