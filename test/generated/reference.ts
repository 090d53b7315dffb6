// What the manual says, in the plainest code: it plans nothing, shares nothing with src, and reads the JSON as sent.
import { hasRecord, LEAVES } from './leaves';
import { CONDITIONS, providedSteps, type Field, type Rule, type Schema, type Selection, type Type } from './schemas';

export interface Found {
  path: string;
  code: string;
  /** Empty for a value of the wrong type, which no single rule answers for. */
  rule: string;
}

interface Run {
  groups: string[];
  /** What nested inputs get without `valid(groups:)`. */
  handedOn: string[];
  /** Whether `valid(groups:)` can hand on `Default`. */
  hasDefault: boolean;
  bail: boolean;
}

interface Place {
  value: any;
  path: string;
  holds: string;
  lists: number;
  mayBeAbsent: boolean;
  /** The groups of the nearest rule around that names any. */
  outerGroups?: string[];
  run: Run;
  owner: { type: Type; object: any; path: string; isValid: (sibling: string) => boolean };
}

const isMissing = (value) => value === null || value === undefined;
const below = (path, name) => (path ? `${path}.${name}` : name);
const jsonType = (value) => (Array.isArray(value) ? 'list' : typeof value);

function untilFailure<T>(steps: T[], judge: (step: T, index: number) => Found[]): Found[] {
  for (const [index, step] of steps.entries()) {
    const found = judge(step, index);
    if (found.length > 0) return found;
  }
  return [];
}

const TRANSFORMS = {
  trim: (text) => text.trim(),
  lowercase: (text) => text.toLowerCase(),
  emptyToNull: (text) => (text === '' ? null : text),
};

function transformed(value, names: string[]) {
  if (Array.isArray(value)) return value.map((element) => transformed(element, names));
  return names.reduce((text, name) => (isMissing(text) ? text : TRANSFORMS[name](text)), value);
}

/** The object as its rules get it. */
function received({ fields }: Type, sent) {
  return Object.fromEntries(
    fields.map(({ name, defaultValue, transforms = [] }) => [
      name,
      transformed(name in sent ? sent[name] : defaultValue, transforms),
    ]),
  );
}

const PRESENCE = {
  present: (value) => value === undefined && 'MISSING_FIELD',
  notNull: (value, { allowAbsent }) => (value === undefined ? !allowAbsent : value === null) && 'IS_NULL',
  notBlank: (value, { allowAbsent }) =>
    (value === undefined ? !allowAbsent : value === null || value.length === 0 || value.trim?.() === '') && 'IS_BLANK',
};

/** `seen` is the value as comparisons see it, and `of` reads a constant in the same way. */
const SINGLE = {
  type: ({ seen }) => Number.isNaN(seen) && 'INVALID_TYPE',
  dateTime: ({ seen }) => Number.isNaN(seen) && 'INVALID_DATE_TIME',
  positive: ({ seen }) => !(seen > 0) && 'TOO_LOW',
  lessThan: ({ seen, of }, { value }) => !(seen < of(value)) && 'TOO_HIGH',
  lessThanOrEqual: ({ seen, of }, { value }) => !(seen <= of(value)) && 'TOO_HIGH',
  range({ seen, of }, { min, max }) {
    const fits = (min === undefined || seen >= of(min)) && (max === undefined || seen <= of(max));
    return !fits && (max === undefined ? 'TOO_LOW' : min === undefined ? 'TOO_HIGH' : 'NOT_IN_RANGE');
  },
  equalTo: ({ seen, of }, { value }) => seen !== of(value) && 'NOT_EQUAL',
  notEqualTo: ({ seen, of }, { value }) => seen === of(value) && 'IS_EQUAL',
  choice: ({ seen, of }, { choices }) => !choices.map(of).includes(seen) && 'NO_SUCH_CHOICE',
  length: ({ sent }, { min, max }) => ([...sent].length < min ? 'TOO_SHORT' : [...sent].length > max && 'TOO_LONG'),
  exists: ({ sent }) => !hasRecord(sent) && 'NOT_FOUND',
  notTaken: ({ sent }) => hasRecord(sent) && 'ALREADY_TAKEN',
  regex: ({ sent }, { pattern }) => !new RegExp(pattern).test(sent) && 'REGEX_FAILED',
};

/** What the rules that stand on JSON take. */
const JSON_TYPES = {
  positive: 'number',
  lessThan: 'number',
  length: 'string',
  count: 'list',
  all: 'list',
  collection: 'object',
};

function childrenOf({ options: { constraints = [], otherwise = [], cases = {}, fields = {} } }: Rule): Rule[] {
  return [constraints, otherwise, ...Object.values(cases), ...Object.values(fields)].flat();
}

function runs(rule: Rule, at: Pick<Place, 'outerGroups' | 'run' | 'owner'>): boolean {
  const groups = rule.groups ?? at.outerGroups;
  if (rule.name === 'valid') return !groups || groupsForNested(groups, at.run).length > 0;
  const children = childrenOf(rule);
  if (children.length > 0 && !groups) return children.some((child) => runs(child, at));
  const own = groups ?? ['Default'];
  return at.run.groups.some((group) => own.includes(group === at.owner.type.name ? 'Default' : group));
}

function groupsForNested(named: string[] | undefined, run: Run): string[] {
  return named
    ? named.filter((group) => (group === 'Default' ? run.hasDefault : run.groups.includes(group)))
    : run.handedOn;
}

const hasValid = (rules: Rule[]) => rules.some((rule) => rule.name === 'valid' || hasValid(childrenOf(rule)));

function eachElement(at: Place, judge: (element: Place) => Found[]): Found[] {
  const lists = Math.max(at.lists - 1, 0);
  return (at.value ?? []).flatMap((value, index) =>
    judge({ ...at, value, lists, path: `${at.path}[${index}]`, mayBeAbsent: false }),
  );
}

export function violationsByManual(schema: Schema, variables, context): Found[] {
  const oversized: string[] = [];

  /** Nothing inside a list that has too many elements is looked up. */
  function beside(found: Found[], at: Place, judge: () => Found[]): Found[] {
    const before = oversized.length;
    for (const { path, code } of found)
      if (code === 'TOO_MANY' && !path.slice(at.path.length).includes('.')) oversized.push(path);
    const more = judge();
    oversized.length = before;
    return more;
  }

  function nested(at: Place, groups: string[]): Found[] {
    if (isMissing(at.value) || LEAVES[at.holds] || groups.length === 0) return [];
    if (at.lists > 0) return eachElement(at, (element) => nested(element, groups));
    return inputObject(schema.types[at.holds], at.value, at.path, groups, at.run.bail);
  }

  function rules(declared: Rule[], at: Place): Found[] {
    const running = declared.filter((rule) => runs(rule, at));
    const wanted =
      at.holds === 'json' && !isMissing(at.value) ? running.flatMap(({ name }) => JSON_TYPES[name] ?? []) : [];
    if (wanted.some((type) => type !== jsonType(at.value))) return [{ path: at.path, code: 'INVALID_TYPE', rule: '' }];
    const judge = (one: Rule) => rule(one, { ...at, outerGroups: one.groups ?? at.outerGroups });
    const own = running.filter(({ name, options }) => name !== 'valid' && !options.lookup);
    const lookups = running.filter(({ options }) => options.lookup);
    const handedOn = running
      .filter(({ name }) => name === 'valid')
      .flatMap(({ groups }) => groupsForNested(groups ?? at.outerGroups, at.run));
    const judgeOwn = () => (at.run.bail ? untilFailure([...own, ...lookups], judge) : own.flatMap(judge));
    const found = beside(judgeOwn(), at, judgeOwn);
    const inside = beside(found, at, () => nested(at, handedOn));
    if (at.run.bail) return [...found, ...inside];
    // No value is looked up that has failed, or whose list has.
    const looked = lookups.flatMap(judge).filter(({ path }) => !found.some((one) => path.startsWith(one.path)));
    return [...found, ...looked, ...inside];
  }

  function rule(declared: Rule, at: Place): Found[] {
    const { name, id, options } = declared;
    const { value, owner } = at;
    const failure = (code, path = at.path) => (code ? [{ path, code, rule: code === 'INVALID_TYPE' ? '' : id }] : []);
    const inBranch = { ...at, mayBeAbsent: false };
    if (name in PRESENCE) return value === undefined && at.mayBeAbsent ? [] : failure(PRESENCE[name](value, options));
    switch (name) {
      case 'expression':
        return failure(CONDITIONS[options.expression](owner.object) === false && 'EXPRESSION_FAILED');
      case 'when':
        return rules(CONDITIONS[options.expression](owner.object) ? options.constraints : options.otherwise, inBranch);
      case 'sequentially':
        return untilFailure<Rule>(options.constraints, (one) => rules([one], at));
      case 'atLeastOneOf': {
        const alternatives = options.constraints.filter((one) => runs(one, at));
        return failure(alternatives.every((one) => rules([one], at).length > 0) && 'AT_LEAST_ONE_OF');
      }
      case 'switchOn': {
        const { size } = owner.object;
        if (isMissing(size) || !owner.isValid('size')) return [];
        const chosen = options.cases[size === 'L' ? 'BIG' : size];
        return chosen ? rules(chosen, inBranch) : failure('NO_SUCH_CHOICE', below(owner.path, 'size'));
      }
      case 'all':
        return eachElement(at, (element) => rules(options.constraints, element));
    }
    if (isMissing(value) || (options.lookup && oversized.some((path) => at.path.startsWith(`${path}[`)))) return [];
    const { ofSent = (sent) => sent, ofWritten = ofSent } = LEAVES[at.holds] ?? {};
    if (name === 'count') return failure(value.length > options.max && 'TOO_MANY');
    if (name === 'unique')
      return failure(
        new Set(value.map((one) => (one === null ? one : ofSent(one)))).size < value.length && 'IS_NOT_UNIQUE',
      );
    if (name === 'collection') {
      const member = { ...inBranch, value: value.x, path: `${at.path}.x` };
      const extra = options.allowExtraFields ? [] : Object.keys(value).filter((key) => key !== 'x');
      return [
        ...('x' in value ? rules(options.fields.x, member) : failure('MISSING_FIELD', member.path)),
        ...extra.flatMap((key) => failure('NO_SUCH_FIELD', `${at.path}.${key}`)),
      ];
    }
    if (at.lists > 0) return eachElement(at, (element) => rule(declared, element));
    const given = { ...options };
    for (const [option, sibling] of Object.entries<string>(options.refs ?? {})) {
      if (isMissing(owner.object[sibling]) || !owner.isValid(sibling)) return [];
      given[option] = owner.object[sibling];
    }
    return failure(SINGLE[name]({ sent: value, seen: ofSent(value), of: (written) => ofWritten(written) }, given));
  }

  function chosen({ skip, provider, sequence, groups }: Selection, value, bail, judge: (run: Run) => Found[]): Found[] {
    const provided = provider && !isMissing(value) ? providedSteps(value, context) : undefined;
    return untilFailure(skip ? [] : (provided ?? sequence ?? [groups ?? ['Default']]), (step) =>
      judge(plainRun(step, bail)),
    );
  }

  function plainRun(groups: string[], bail: boolean): Run {
    return { groups, handedOn: groups, hasDefault: groups.includes('Default'), bail };
  }

  /** `earlier` is what other groups have found in this object. */
  function pass(type: Type, object, path: string, run: Run, earlier: Found[] = []): Found[] {
    // An unknown case is a violation on the sibling, which the later fields then find invalid.
    const found: Found[] = [];
    const isValid = (name) =>
      ![...earlier, ...found, ...field(type.fields.find((one) => one.name === name))].some(
        (one) => one.path === below(path, name),
      );
    const owner = { type, object, path, isValid };
    function field({ name, holds, lists, rules: declared, selection = {} }: Field): Found[] {
      const judge = (own: Run) => {
        const at = {
          value: object[name],
          path: below(path, name),
          holds,
          lists,
          mayBeAbsent: type.isOneOf,
          run: own,
          owner,
        };
        const isImplied = schema.options.cascade !== 'explicit' && !hasValid(declared);
        const ofRules = rules(declared, at);
        return [...ofRules, ...beside(ofRules, at, () => nested(at, isImplied ? own.handedOn : []))];
      };
      const { bail = run.bail, ...choice } = selection;
      const given =
        LEAVES[holds] || lists > 0 || !object[name] ? object[name] : received(schema.types[holds], object[name]);
      return Object.keys(choice).length > 0 ? chosen(choice, given, bail, judge) : judge({ ...run, bail });
    }
    const whole = { value: object, path, holds: type.name, lists: 0, mayBeAbsent: false, run, owner };
    for (const one of type.fields) found.push(...field(one));
    return [...rules(type.rules, whole), ...found];
  }

  function inputObject(type: Type, sent, path: string, groups: string[], bail: boolean): Found[] {
    const object = received(type, sent);
    const isInOversized = oversized.some((list) => path.startsWith(`${list}[`));
    const steps = !type.provider ? type.sequence : isInOversized ? [[]] : providedSteps(object, context);
    if (!steps || !groups.includes('Default')) return pass(type, object, path, plainRun(groups, bail));
    const withDefault = Math.max(
      0,
      steps.findIndex((step) => step.includes('Default') || step.includes(type.name)),
    );
    const inSteps = untilFailure(steps, (step, index) =>
      pass(type, object, path, {
        groups: step,
        handedOn: index === 0 ? ['Default'] : [],
        hasDefault: index === withDefault,
        bail,
      }),
    );
    const others = groups.filter((group) => group !== 'Default');
    return [...inSteps, ...(others.length > 0 ? pass(type, object, path, plainRun(others, bail), inSteps) : [])];
  }

  const { operation } = schema;
  const args = received(operation, variables);
  const { bail = schema.options.bail } = operation.selection;
  const found = chosen(operation.selection, args, bail, (run) => pass(operation, args, '', run));

  // A value of the wrong type gets no other violation, and a rule that is reached twice reports once.
  const wrong = found.filter(({ code }) => code === 'INVALID_TYPE').map(({ path }) => path);
  const kept = found.filter(({ path, code }) =>
    wrong.every((one) =>
      one === path ? code === 'INVALID_TYPE' : !path.startsWith(`${one}.`) && !path.startsWith(`${one}[`),
    ),
  );
  return [...new Map(kept.map((one) => [JSON.stringify(one), one])).values()];
}
