import {
  all,
  atLeastOneOf,
  callback,
  choice,
  collection,
  createValidator,
  defineConstraint,
  email,
  equalTo,
  exists,
  expression,
  greaterThan,
  isTrue,
  length,
  lessThanOrEqual,
  notBlank,
  notNull,
  optional,
  positive,
  range,
  ref,
  regex,
  required,
  sequence,
  sequentially,
  switchOn,
  type,
  url,
  valid,
  when,
} from 'graphql-verdict/engine';
import { violationsOf } from '../support/check';
import { brief, problemsIn } from '../support/server';

const validatorOf = (mapping, options = {}) => createValidator({ mappings: [mapping], ...options });
const faultsOf = async (properties, value, options = {}, rest = {}) =>
  brief(
    await validatorOf({ T: { properties, ...rest } }, options).validate(value, { type: 'T', context: { limit: 5 } }),
  );

const after = (ms, result) => new Promise((resolve) => setTimeout(resolve, ms, result));
const slowly = (ms, code?) => callback({ callback: () => after(ms, code && { code }) });

describe('types', () => {
  test('a value of the wrong type gets one violation, wherever the other rules stand', () => {
    const rules = [
      expression({ expression: 'false' }),
      when({ expression: 'true', constraints: [length({ min: 9 })] }),
      sequentially({ constraints: [email()] }),
    ];
    expect(violationsOf(5, ...rules)).toStrictEqual([
      {
        path: [],
        propertyPath: '',
        code: 'INVALID_TYPE',
        constraint: 'type',
        message: 'Enter text.',
        params: { type: ['string'] },
      },
    ]);
  });

  test('type sets the message', () => {
    expect(
      violationsOf(5, length({ min: 2 }), type({ type: 'string', message: 'Text, please.' })).map(
        ({ message }) => message,
      ),
    ).toStrictEqual(['Text, please.']);
  });

  test.each([NaN, new Date(NaN), () => 1])('%p passes no comparison', (value) => {
    expect(brief(violationsOf(value, range({ min: 0 })))).toStrictEqual(['INVALID_TYPE']);
  });

  test('groups whose types clash only when asked for together refuse every value', async () => {
    const validator = validatorOf({ T: { properties: { a: [email({ groups: 'x' }), positive({ groups: 'y' })] } } });
    expect(brief(await validator.validate({ a: 1 }, { type: 'T', groups: ['x', 'y'] }))).toStrictEqual([
      'a INVALID_TYPE',
    ]);
  });
});

describe('references', () => {
  const text = {
    defaultValue: [length({ min: ref('minLength'), max: ref('maxLength') })],
    minLength: [positive(), lessThanOrEqual({ value: ref('maxLength') })],
    maxLength: [positive()],
  };

  test.each([
    [{ defaultValue: 'abc', minLength: 2, maxLength: 4 }, []],
    [{ defaultValue: 'a', minLength: 2, maxLength: 4 }, ['defaultValue TOO_SHORT']],
    [{ defaultValue: 'a', minLength: 5, maxLength: 4 }, ['minLength TOO_HIGH']],
    [{ defaultValue: 'abc', minLength: 2, maxLength: -1 }, ['maxLength TOO_LOW']],
    [{ defaultValue: 'abcde', minLength: null, maxLength: 4 }, ['defaultValue TOO_LONG']],
    [{ defaultValue: 'abcde' }, []],
  ])('bounds from siblings in %j', async (value, expected) => {
    expect(await faultsOf(text, value)).toStrictEqual(expected);
  });

  test.each([
    [{ a: 'x', limits: { min: 2 } }, ['a TOO_SHORT']],
    [{ a: 'x', limits: { min: '0' } }, ['limits.min INVALID_TYPE']],
    [{ a: 'x', limits: { min: -1 } }, ['limits.min NO_SUCH_CHOICE']],
    [{ a: 'x', limits: null }, []],
  ])('a path below a sibling in %j', async (value, expected) => {
    expect(await faultsOf({ a: [length({ refs: { min: 'limits.min' } })] }, value)).toStrictEqual(expected);
  });

  test.each([
    ['NOPE', ['b NOPE']],
    [undefined, ['a TOO_LOW']],
  ])("a rule waits for the sibling's async verdict %s", async (code, expected) => {
    expect(
      await faultsOf({ a: [greaterThan({ value: ref('b') })], b: [slowly(2, code)] }, { a: 1, b: 2 }),
    ).toStrictEqual(expected);
  });

  test('a value behind an equality reference appears nowhere', async () => {
    const validator = validatorOf({ T: { properties: { again: [equalTo({ value: ref('password') })] } } });
    expect(await validator.validate({ password: 'hunter22', again: 'x' }, { type: 'T' })).toStrictEqual([
      {
        path: ['again'],
        propertyPath: 'again',
        code: 'NOT_EQUAL',
        constraint: 'equalTo',
        message: 'The two entries must match.',
        params: { refs: { value: 'password' } },
      },
    ]);
  });

  test("a client's text in a bound is not expanded as a template", async () => {
    const validator = validatorOf({
      T: { properties: { a: [range({ min: ref('b'), max: 'zz', message: '{min} / {max} / {other}' })] } },
    });
    const [{ message }] = await validator.validate({ a: '!', b: 'a{max}$&' }, { type: 'T' });
    expect(message).toBe('a{max}$& / zz / {other}');
  });
});

describe('conditions', () => {
  const rule = (condition) =>
    when({ expression: condition, values: { cap: 5 }, constraints: [notNull()], otherwise: [positive()] });

  test.each([
    ['this.n > cap', { n: 6 }, ['a IS_NULL']],
    ['this.n > context.limit', { n: 1, a: 0 }, ['a TOO_LOW']],
    ['this.n > cap', { a: 0 }, ['a TOO_LOW']],
    [(self, { context }) => self.n > context.limit, { n: 6 }, ['a IS_NULL']],
  ])('when %s on %j', async (condition, value, expected) => {
    expect(await faultsOf({ a: [rule(condition)] }, value)).toStrictEqual(expected);
  });

  test.each([
    [{ expression: 'this.a < this.b' }, { a: 2, b: 1 }, ['EXPRESSION_FAILED']],
    [{ expression: 'this.a < this.b', at: 'b' }, { a: 2, b: 1 }, ['b EXPRESSION_FAILED']],
    [{ expression: 'this.a < this.b' }, { a: 2 }, []],
    [{ expression: 'this.a < this.b', negate: true }, { a: 1, b: 2 }, ['EXPRESSION_FAILED']],
    [{ expression: 'this.a < this.b', negate: true }, { a: 1 }, []],
  ])('expression %j on the object %j', async (options, value, expected) => {
    expect(await faultsOf({}, value, {}, { constraints: [expression(options)] })).toStrictEqual(expected);
  });

  test.each([
    ['context.user.id == 1', /context/],
    [async () => false, 'A condition cannot be async. Use a callback.'],
  ])('%s is a server error', async (condition, message) => {
    await expect(faultsOf({ a: [expression({ expression: condition })] }, {})).rejects.toThrow(message);
  });
});

describe('free-form JSON', () => {
  const fields = {
    url: [url()],
    tags: optional({ constraints: [all({ constraints: [notBlank()] })] }),
    'a.b': required(),
  };

  test.each([
    [
      {},
      { tags: ['', 'x'], extra: 1 },
      ['url MISSING_FIELD', 'tags[0] IS_BLANK', '["a.b"] MISSING_FIELD', 'extra NO_SUCH_FIELD'],
    ],
    [{ allowExtraFields: true, allowMissingFields: true }, { url: null, extra: 1 }, []],
    [
      { allowMissingFields: true },
      JSON.parse('{"__proto__":{"url":"x"},"constructor":1}'),
      ['__proto__ NO_SUCH_FIELD', 'constructor NO_SUCH_FIELD'],
    ],
    [{}, [], ['INVALID_TYPE']],
  ])('collection with %j on %j', (options, value, expected) => {
    expect(brief(violationsOf(value, collection({ fields, ...options })))).toStrictEqual(expected);
  });

  test.each([
    ['a@example.com', []],
    [3, []],
    [null, []],
    [-3, ['AT_LEAST_ONE_OF']],
  ])('atLeastOneOf on %j', (value, expected) => {
    expect(brief(violationsOf(value, atLeastOneOf({ constraints: [email(), positive()] })))).toStrictEqual(expected);
  });

  test('hidden violations do not use up the limit', async () => {
    const rule = all({ constraints: [atLeastOneOf({ constraints: [slowly(0, 'NO'), email(), positive()] })] });
    expect(await faultsOf({ a: [rule] }, { a: [1, 2, 3, 0] }, { limits: { maxViolations: 2 } })).toStrictEqual([
      'a[3] AT_LEAST_ONE_OF',
    ]);
  });

  test('a rule on each element that reports at a sibling reports there once', async () => {
    const lookups = { none: (keys) => keys.map(() => null) };
    const properties = {
      parts: [all({ constraints: switchOn({ field: 'kind', cases: { link: [url()] } }) })],
      ids: [all({ constraints: exists({ lookup: 'none', at: 'owner' }) })],
    };
    const value = { kind: 'other', parts: ['a', 'b'], owner: 'kim', ids: [1, 2] };
    expect(await faultsOf(properties, value, { lookups })).toEqual(['kind NO_SUCH_CHOICE', 'owner NOT_FOUND']);
  });

  test('switchOn takes inline cases, and registered ones whenever they were added', async () => {
    const triggers = new Map([['code', [range({ min: 100 })]]]);
    const options = [switchOn({ field: 'type', cases: { url: [url()], any: [] }, registry: 'triggers' })];
    const check = validatorOf(
      { T: { properties: { options, type: [length({ max: 8 })] } } },
      { registries: { triggers } },
    ).compile({ type: 'T' });
    const faults = (type) => brief(check({ type, options: 5 }));
    expect(['url', 'any', 'code', 'late', 'toString', 'much too long', null].map(faults)).toStrictEqual([
      ['options INVALID_TYPE'],
      [],
      ['options TOO_LOW'],
      ['type NO_SUCH_CHOICE'],
      ['type NO_SUCH_CHOICE'],
      ['type TOO_LONG'],
      [],
    ]);
    triggers.set('late', [greaterThan({ value: 5 })]).set('faulty', [length({ mni: 1 })]);
    expect(faults('late')).toStrictEqual(['options TOO_LOW']);
    expect(() => faults('faulty')).toThrow('length has no option "mni"');
  });
});

describe('async rules', () => {
  test('a check with no async rule answers at once', () => {
    expect(createValidator().compile({ constraints: positive() })(1)).toStrictEqual([]);
  });

  test('report in the order of declaration, whatever order they finish in', async () => {
    expect(
      await faultsOf({ a: [slowly(8, 'FIRST'), positive(), slowly(1, 'THIRD')], b: [slowly(0, 'LAST')] }, { a: 0 }),
    ).toStrictEqual(['a FIRST', 'a TOO_LOW', 'a THIRD', 'b LAST']);
  });

  test('sequentially waits for each step', async () => {
    const rule = sequentially({ constraints: [slowly(1), slowly(1, 'SECOND'), positive()] });
    expect(await faultsOf({ a: [rule] }, { a: 0 })).toStrictEqual(['a SECOND']);
  });

  test('a rule that throws while another is under way is one rejection', async () => {
    const rejecting = callback({ callback: () => Promise.reject(new Error('late')) });
    const throwing = callback({
      callback: () => {
        throw new Error('at once');
      },
    });
    await expect(faultsOf({ a: [rejecting, throwing] }, {})).rejects.toThrow('at once');
  });

  test('a lookup behind an async step still gets no malformed value', async () => {
    const keys = [];
    const lookups = { l: (batch) => (keys.push(...batch), batch) };
    expect(
      await faultsOf(
        { a: [sequentially({ constraints: [slowly(1), exists({ lookup: 'l' })] }), email()] },
        { a: 'x' },
        { lookups },
      ),
    ).toStrictEqual(['a INVALID_EMAIL']);
    expect(keys).toStrictEqual([]);
  });
});

describe('custom rules', () => {
  const custom = (check, rest = {}) =>
    defineConstraint({ name: 'custom', description: '', messages: { BAD: 'Bad.' }, check, ...rest })();

  test('add violations at sub-paths, and run other constraints there', () => {
    const mailbox = custom((text) => [
      { code: 'BAD', path: 'name' },
      { path: ['address'], value: /<(.*)>/.exec(text)[1], constraints: [email(), length({ min: 5 })] },
    ]);
    expect(brief(violationsOf('Kim <kim>', mailbox))).toStrictEqual([
      'name BAD',
      'address INVALID_EMAIL',
      'address TOO_SHORT',
    ]);
  });

  test('validate their own object again, with no duplicates and no endless loop', async () => {
    const again = callback({ callback: () => ({ groups: ['Default', 'strict'] }) });
    const mapping = {
      Outer: { properties: { inner: [valid({ type: 'Inner' })] } },
      Inner: { constraints: [again], properties: { a: [notNull(), again], b: [notNull({ groups: 'strict' })] } },
    };
    expect(brief(await validatorOf(mapping).validate({ inner: {} }, { type: 'Outer' }))).toStrictEqual([
      'inner.a IS_NULL',
      'inner.b IS_NULL',
    ]);
  });

  test('that hand a value to themselves for ever end with one TOO_DEEP', () => {
    const endless = custom((value) => ({ value, constraints: [endless] }));
    expect(brief(violationsOf(1, endless))).toStrictEqual(['TOO_DEEP']);
  });

  test('use the batched lookups if they are deferred', async () => {
    const batches = [];
    const lookups = { stock: (keys) => (batches.push(keys), keys.map((key) => key.length)) };
    const check = async (sku, _options, { lookup, context }) =>
      (await lookup('stock', sku)) < context.limit ? { code: 'BAD' } : undefined;
    const value = { a: ['few', 'plenty'] };
    expect(
      await faultsOf({ a: [all({ constraints: custom(check, { deferred: true }) })] }, value, { lookups }),
    ).toStrictEqual(['a[0] BAD']);
    expect(batches).toStrictEqual([['few', 'plenty']]);
    await expect(faultsOf({ a: [custom(check)] }, value, { lookups })).rejects.toThrow(
      'Only a rule with `deferred: true` may use a lookup',
    );
  });

  test('that return a boolean are a server error, not a pass', () => {
    expect(() =>
      violationsOf(
        1,
        custom(() => false),
      ),
    ).toThrow('The check of "custom" returned a boolean.');
  });

  test('a compound constraint hands on its options, references, groups and message', async () => {
    const password = defineConstraint({
      name: 'password',
      description: 'A password.',
      options: { min: { type: 'int', default: 8 } },
      constraints: ({ min }) => [length({ min }), regex({ pattern: /[A-Z]/, message: 'Add a capital.' })],
    });
    const validator = validatorOf({
      T: { properties: { a: [password({ min: ref('n'), groups: 'x', message: 'Weak.' })] } },
    });
    expect(await validator.validate({ a: 'abc', n: 4 }, { type: 'T' })).toStrictEqual([]);
    expect(
      (await validator.validate({ a: 'abc', n: 4 }, { type: 'T', groups: 'x' })).map(({ message, params }) => [
        message,
        params,
      ]),
    ).toStrictEqual([
      ['Weak.', { min: 4 }],
      ['Add a capital.', {}],
    ]);
  });

  test.each([
    [true, []],
    [undefined, []],
    [false, [['CALLBACK_FAILED', 'Check this value.']]],
    ['No {min}.', [['CALLBACK_FAILED', 'No {min}.']]],
    [{ code: 'MINE' }, [['MINE', 'Check this value.']]],
  ])('a callback that returns %j', (result, expected) => {
    expect(
      violationsOf(1, callback({ callback: () => result })).map(({ code, message }) => [code, message]),
    ).toStrictEqual(expected);
  });

  test('choices load at request time', async () => {
    const callbacks = { sizes: async (_value, { context }) => [context.limit] };
    const properties = { a: [choice({ callback: 'sizes' })], b: [choice({ callback: 'sizes' })] };
    expect(await faultsOf(properties, { a: 5, b: 6 }, { callbacks })).toStrictEqual(['b NO_SUCH_CHOICE']);
  });
});

describe('standalone', () => {
  class Person {
    friends = [];
    constructor(public name) {}
    isPolite() {
      return this.name !== 'Rex';
    }
    get initial() {
      return this.name[0];
    }
    audit() {
      return this.name === 'Rex' ? { code: 'DOG', path: 'name' } : undefined;
    }
  }
  class Member extends Person {
    plan = 'paid';
    groups() {
      return sequence('Member', this.plan);
    }
  }
  const validator = validatorOf({
    Person: {
      constraints: [callback({ method: 'audit' })],
      properties: { name: [length({ min: 2 })], friends: [valid()] },
      getters: { polite: [isTrue()], initial: [regex({ pattern: '[A-Z]' })] },
    },
    Member: { groupProvider: { method: 'groups' }, properties: { card: [notNull({ groups: 'paid' })] } },
  });
  const faults = async (value, options?) => brief(await validator.validate(value, options));

  test('instances are known by their class, with its parents, getters and methods', async () => {
    expect(await faults(new Member('Rex'))).toStrictEqual(['name DOG', 'polite NOT_TRUE']);
    expect(await faults(new Member('Kim'), { type: 'Person' })).toStrictEqual(['card IS_NULL']);
    expect(await faults([new Person('Kim'), new Person('kim')])).toStrictEqual(['[1].initial REGEX_FAILED']);
  });

  test('each object of a cycle is validated once', async () => {
    const people = ['A', 'B', 'Cy'].map((name) => new Person(name));
    for (const person of people) person.friends = new Set(people);
    expect(await faults(people[0])).toStrictEqual(['name TOO_SHORT', 'friends[1].name TOO_SHORT']);
  });

  test('a very long chain gets one TOO_DEEP', async () => {
    const chain = Array.from({ length: 50_000 }).reduce((next) => ({ next, other: next }), null);
    const violations = await validatorOf({
      T: { properties: { next: [valid({ type: 'T' })], other: [valid({ type: 'T' })] } },
    }).validate(chain, { type: 'T' });
    expect(brief(violations)).toStrictEqual([`${Array(64).fill('next').join('.')} TOO_DEEP`]);
  });

  test('what cannot be validated is an error, never a pass', async () => {
    await expect(faults({ name: '' })).rejects.toThrow('its type is unknown');
    await expect(faults({}, { type: 'Persn' })).rejects.toThrow(
      'No mapping has the type "Persn". Did you mean "Person"?',
    );
    expect(await faults('text', { type: 'Person' })).toStrictEqual(['INVALID_TYPE']);
  });

  test('a field named like a member of every object is data', async () => {
    expect(
      await faultsOf({ constructor: [notNull()], toString: [length({ min: 2 })] }, { toString: 'x' }),
    ).toStrictEqual(['constructor IS_NULL', 'toString TOO_SHORT']);
  });

  test('a faulty mapping is refused whole', () => {
    const mapping = {
      A: { extends: 'B', propertys: {} },
      B: { extends: 'A', properties: { x: [email], y: [valid({ type: 'C' }), length(3)] } },
    };
    expect(problemsIn(() => validatorOf(mapping))).toStrictEqual([
      'A: A mapping has no key "propertys". Did you mean "properties"?',
      'A: It extends itself through "B". Remove one `extends`.',
      'B.y: No mapping has the type "C". Did you mean "A"?',
      'B.y: The options of length cannot be 3. Give an object, such as { min: ... }.',
      'B: It extends itself through "A". Remove one `extends`.',
      'B: Expected a rule, but got a constraint that was not called. Call a builder, as in length({ min: 3 }) or email().',
    ]);
  });
});
