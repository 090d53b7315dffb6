// A rule on each element of a list may read the same large value every time. So that this costs the sum of their sizes
// and not the product, such a value is interpreted, indexed and compared once in a validation.
import { ValidationMemo, validationOf } from '../core/validation-memo';
import { isObject, isPlainObject } from '../core/value-type';
import { isLarge, isLongText, lengthOfText, memoKeyOf, SHORT_LIST } from '../values/large';
import { equalInZone, type Zone } from '../values/local-times';
import { oncePerLongText } from '../values/long-text';
import { Members } from '../values/membership';
import { includesText } from '../values/substring';
import { SuffixArray } from '../values/suffix-array';
import { CALCULATIONS } from './arithmetic';
import { isName } from './ast';
import { COMPARISONS } from './features';
import { BINARY, onTexts, type Operation } from './operators';
import type { Features } from './paths';

/** A text is indexed only once it has been searched this often. */
const SEARCHES_BEFORE_INDEX = 100;

interface Usage {
  count: number;
  index?: Members;
}

const usages = /* @__PURE__ */ new ValidationMemo<Usage>();

function use(value: unknown, role: 'list' | 'side' | 'part', tools: Zone | undefined): Usage {
  const usage = usages.get(tools, role, memoKeyOf(value), () => ({ count: 0 }));
  usage.count++;
  return usage;
}

function isLargeData(value: unknown): boolean {
  return typeof value === 'object' && (Array.isArray(value) ? isLarge(value) : isPlainObject(value));
}

/** False if the two surely differ. `equal` lists all the keys of an object, even to compare it with a small one. */
function mayBeEqual(left: unknown, right: unknown, tools: Zone | undefined): boolean {
  if (left === right || !isLargeData(left) || !isLargeData(right)) return true;
  const [ofLeft, ofRight] = [use(left, 'side', tools), use(right, 'side', tools)];
  const [usage, shared, other] = ofLeft.count > ofRight.count ? [ofLeft, left, right] : [ofRight, right, left];
  return usage.count === 1 || (usage.index ??= new Members([shared])).has(other);
}

function indexingLists(includes: Operation): Operation {
  return (item, list, tools) => {
    const size = Array.isArray(list) ? list.length : list instanceof Set && isObject(item) ? list.size : 0;
    const usage = size > SHORT_LIST ? use(list, 'list', tools) : undefined;
    if (usage && usage.count > 1) return (usage.index ??= new Members(list as Iterable<unknown>)).has(item, tools);
    if (!Array.isArray(list)) return includes(item, list, tools);
    return list.some((member) => mayBeEqual(item, member, tools) && equalInZone(item, member, tools));
  };
}

const searchesOf = /* @__PURE__ */ oncePerLongText((): { count: number; index?: SuffixArray } => ({ count: 0 }));

function contains(text: string, part: string): boolean {
  const searches = isLongText(text) && part.length <= text.length ? searchesOf(text) : undefined;
  if (!searches || ++searches.count <= SEARCHES_BEFORE_INDEX) return includesText(text, part);
  return (searches.index ??= new SuffixArray(text)).includes(part);
}

/**
 * Counts repeated `~` on a long text towards `maxRepeatedInput`, since each join makes a new text that no cache saves.
 */
function countingRepeats(join: Operation): Operation {
  return (left, right, tools) => {
    for (const part of [left, right])
      if (isLongText(part) && use(part, 'part', tools).count > 1)
        validationOf(tools).countRepeatedInput?.(lengthOfText(part));
    return join(left, right);
  };
}

function remembering(operate: Operation, isCostly: (left: unknown, right: unknown) => boolean): Operation {
  const results = new ValidationMemo<unknown>();
  return (left, right, tools) =>
    isCostly(left, right)
      ? results.get(tools, memoKeyOf(right), memoKeyOf(left), () => operate(left, right, tools))
      : operate(left, right, tools);
}

const areLarge = (left: unknown, right: unknown): boolean => isLarge(left) && isLarge(right);

const indexedIn = indexingLists(COMPARISONS.in);

const OPERATIONS: Readonly<Record<string, Operation>> = {
  contains: remembering(onTexts(contains), areLarge),
  'starts with': remembering(BINARY['starts with'], areLarge),
  'ends with': remembering(BINARY['ends with'], areLarge),
  '~': remembering(countingRepeats(BINARY['~']), (left, right) => isLongText(left) || isLongText(right)),
};

const LINEAR_CONTAINS = { contains: onTexts(includesText) };

/** The operations for an expression that reads each operand only once, and so needs no memoising. */
export const FOR_OWN_OPERANDS: Features = {
  calculations: { ...CALCULATIONS, ...LINEAR_CONTAINS },
  comparisons: {
    ...COMPARISONS,
    in: (item, list, tools) => (isLargeData(item) ? indexedIn : COMPARISONS.in)(item, list, tools),
  },
};

/** The memoising operations, for an expression that may read the same operand many times. Results are the same. */
export const FOR_SHARED_OPERANDS: Features = {
  calculations: { ...CALCULATIONS, ...OPERATIONS },
  comparisons: {
    refine: COMPARISONS.refine,
    in: remembering(indexedIn, areLarge),
    equal: remembering(
      (left, right, tools) => mayBeEqual(left, right, tools) && COMPARISONS.equal(left, right, tools),
      areLarge,
    ),
    wrap: (operate, operator) => remembering(COMPARISONS.wrap(operate, operator), areLarge),
  },
  remember(read, { as }, base) {
    // Each list element has its own `value`, so memoising it would gain nothing.
    if (base && isName(base, 'value')) return read;
    const results = new ValidationMemo<unknown>();
    const isCostly = as === 'comparable' ? isLarge : isLongText;
    return (parsed, meaning, tools) =>
      isCostly(parsed)
        ? results.get(tools, meaning, memoKeyOf(parsed), () => read(parsed, meaning, tools))
        : read(parsed, meaning, tools);
  },
};
