// Makes up classes, options of the pipe and inputs from a seed.
import { Injectable } from '@nestjs/common';
import * as nest from '@nestjs/graphql';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { GraphQLScalarType } from 'graphql';

export function createRandom(seed: number) {
  let state = seed * 2654435761;
  const next = () => {
    state = (Math.imul(state ^ (state >>> 15), 2246822519) + 374761393) >>> 0;
    return state / 2 ** 32;
  };
  const pick = (list) => list[Math.floor(next() * list.length)];
  const times = (most, make) => Array.from({ length: Math.floor(next() * (most + 1)) }, make);
  return { pick, times, chance: (share) => next() < share };
}

@Injectable()
export class Registry {
  readonly asked: string[] = [];
  async has(value) {
    this.asked.push(JSON.stringify(value));
    return value === 'abc' || value === 3;
  }
}

@Injectable()
@cv.ValidatorConstraint({ name: 'isFree', async: true })
export class IsFree {
  constructor(private readonly registry: Registry) {}
  async validate(value) {
    return !(await this.registry.has(value));
  }
  defaultMessage({ value, targetName }) {
    return `${value} is taken in ${targetName}`;
  }
}

const Json = new GraphQLScalarType({ name: 'AnyJson' });
const TEXTS = ['abc', 'abcd', 'abcd', 'abcd', ' abcd ', '', 'a@b.de', '12', '$&$property'];
const NUMBERS = [2, 2, 2, 3, 0, 12];
const WRONG = [null, 7, 'x', true, [], [null], { a: 1 }, [[1]], { constructor: 1, toString: 2 }];

const differs = (options) =>
  cv.ValidateBy(
    { name: 'differs', validator: { validate: (value, { object }) => value !== (object as any).first } },
    options,
  );
const TEXT_RULES = [
  (options) => cv.IsString(options),
  (options) => cv.Length(3, 5, options),
  (options) => cv.MaxLength(4, options),
  (options) => cv.Matches(/^[a-z]+$/, options),
  (options) => cv.IsNotEmpty(options),
  (options) => cv.IsDefined(options),
  (options) => cv.Validate(IsFree, options),
  differs,
];
const NUMBER_RULES = [
  (options) => cv.IsInt(options),
  (options) => cv.Min(1, options),
  (options) => cv.IsIn([2, 3], options),
  (options) => cv.Validate(IsFree, options),
];
const MESSAGES = ['$property of $target: not $value, but $constraint1', ({ value }) => `Not ${JSON.stringify(value)}`];

/** A class, and a function that makes an input for it. With `isTyped`, GraphQL accepts that input. */
export interface Generated {
  target: any;
  make: (isTyped: boolean) => any;
}

export function generateClass(random, name: string, depth = 0): Generated {
  const { pick, times, chance } = random;
  const parent = depth < 2 && chance(0.25) ? generateClass(random, `${name}Parent`, depth + 1) : undefined;
  const mapping = parent && chance(0.3) && { skipNullProperties: chance(0.5) };
  const Base = mapping ? nest.PartialType(parent.target, mapping) : (parent?.target ?? class {});
  const initial = {};
  const target = class extends Base {
    constructor() {
      super();
      Object.assign(this, initial);
    }
  };
  Object.defineProperty(target, 'name', { value: name });

  const optionsOf = (each) => ({
    ...(each && { each }),
    ...(chance(0.15) && { groups: [pick(['create', 'update'])] }),
    ...(chance(0.05) && { always: true }),
    ...(chance(0.15) && { message: pick(MESSAGES) }),
    ...(chance(0.1) && { context: { hint: pick(['a', 'b']) } }),
  });
  const some = (share, decorator) => (chance(share) ? [decorator] : []);
  const scalar = (type, reflected, rules, values, more = []) => {
    const isList = chance(0.2);
    const decorators = [...times(3, () => pick(rules)(optionsOf(isList))), ...more];
    const make = () => (isList ? times(3, () => pick(values)) : pick(values));
    return { type: isList ? [type] : type, reflected: isList ? Array : reflected, decorators, make };
  };
  const text = () => {
    const trim = ({ value }) => (typeof value === 'string' ? value.trim() : value);
    const mark = ({ value, key, options }) =>
      typeof value === 'string' ? `${value}${key[0]}${options.exposeUnsetFields ? '' : '!'}` : undefined;
    const more = [
      ...some(0.2, Transform(trim)),
      ...some(0.1, Transform(mark, pick([{}, { toClassOnly: true }, { toPlainOnly: true }, { groups: ['x'] }]))),
    ];
    return scalar(String, String, TEXT_RULES, TEXTS, [...more, ...some(0.03, Expose()), ...some(0.03, Exclude())]);
  };
  const nested = (key) => {
    const inner = generateClass(random, `${name}_${key}`, depth + 1);
    const levels = pick([0, 0, 1, 1, 2]);
    const wrap = (level, one) => (level === 0 ? one() : times(2, () => wrap(level - 1, one)));
    return {
      type: [inner.target, [inner.target], [[inner.target]]][levels],
      reflected: levels > 0 ? Array : inner.target,
      decorators: [
        ...some(0.8, cv.ValidateNested(optionsOf(chance(0.5)))),
        ...some(
          0.8,
          Type(() => inner.target),
        ),
        ...some(0.2, cv.ArrayMaxSize(1, optionsOf(false))),
      ],
      make: (isTyped) => wrap(levels, () => inner.make(isTyped)),
    };
  };
  const union = (key) => {
    const subTypes = ['a', 'b'].map((kind) => ({ name: kind, ...generateClass(random, `${name}_${key}_${kind}`, 2) }));
    const discriminator = {
      property: 'kind',
      subTypes: subTypes.map((one) => ({ name: one.name, value: one.target })),
    };
    const typed = Type(() => subTypes[0].target, { discriminator, keepDiscriminatorProperty: chance(0.5) });
    const make = () => {
      const one = pick(subTypes);
      return { kind: one.name, ...one.make(false) };
    };
    return {
      type: Json,
      reflected: Object,
      decorators: [cv.ValidateNested(), typed],
      make: () => (chance(0.3) ? [make(), make()] : make()),
    };
  };
  const kinds = [
    text,
    text,
    () => scalar(nest.Int, Number, NUMBER_RULES, NUMBERS),
    () =>
      scalar(
        nest.ID,
        Number,
        NUMBER_RULES,
        ['2', '2', '3', 'x'],
        some(
          0.5,
          Type(() => Number),
        ),
      ),
    () =>
      scalar(
        String,
        Date,
        [(options) => cv.IsDate(options)],
        ['2020-02-03', 'never'],
        some(
          0.7,
          Type(() => Date),
        ),
      ),
    () => ({ type: Json, reflected: Object, decorators: some(0.6, cv.Allow()), make: () => pick(WRONG) }),
    ...(depth < 2 ? [nested, nested, union] : []),
  ];

  const keys = [...new Set(['first', ...times(3, () => `${pick(['p', 'q', 'r'])}${depth}`)])] as string[];
  const makers = keys.map((key) => {
    // `first` is always a text, so that a subclass can declare it again.
    const field =
      key === 'first'
        ? { ...scalar(String, String, TEXT_RULES, TEXTS), type: String, make: () => pick(TEXTS) }
        : pick(kinds)(key);
    if (field.type === String && chance(0.1)) initial[key] = 'abcd';
    const conditions = [
      ...some(0.5, cv.IsOptional(optionsOf(false))),
      ...some(
        0.1,
        cv.ValidateIf((object) => object.first !== 'abcd'),
      ),
    ];
    Reflect.defineMetadata('design:type', field.reflected, target.prototype, key);
    for (const decorate of [nest.Field(() => field.type, { nullable: true }), ...field.decorators, ...conditions])
      decorate(target.prototype, key);
    return [key, field.make] as const;
  });
  nest.InputType(name)(target);

  const make = (isTyped) => {
    const input = parent?.make(isTyped) ?? {};
    for (const [key, makeValue] of makers)
      if (!chance(0.12)) input[key] = chance(0.06) ? (isTyped ? null : pick(WRONG)) : makeValue(isTyped);
    return !isTyped && chance(0.15) ? { ...input, [pick(['stray', 'prototype', 'valueOf'])]: 1 } : input;
  };
  return { target, make };
}

export function generateOptions({ pick, chance }) {
  const OPTIONS = {
    transform: [0.5, true],
    whitelist: [0.4, true],
    forbidNonWhitelisted: [0.2, true],
    forbidUnknownValues: [0.15, true, false, undefined],
    skipMissingProperties: [0.3, true],
    skipNullProperties: [0.1, true],
    skipUndefinedProperties: [0.1, true],
    stopAtFirstError: [0.2, true],
    dismissDefaultMessages: [0.1, true],
    disableErrorMessages: [0.05, true],
    groups: [0.2, ['create'], ['create', 'update'], []],
    always: [0.15, true],
    strictGroups: [0.15, true],
    errorHttpStatusCode: [0.1, 422],
    maxErrorMessagesLength: [0.05, 40],
    errorFormat: [0.1, 'grouped'],
    validationError: [0.2, { target: true }, { value: false }, { target: false, value: true }],
    transformOptions: [
      0.4,
      { enableImplicitConversion: true },
      { enableImplicitConversion: true },
      { exposeUnsetFields: false },
      { exposeDefaultValues: true },
      { excludeExtraneousValues: true },
      { groups: ['x'] },
    ],
  };
  return Object.fromEntries(
    Object.entries(OPTIONS).flatMap(([name, [share, ...values]]) => (chance(share) ? [[name, pick(values)]] : [])),
  );
}
