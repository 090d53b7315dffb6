// Replacing ValidationPipe by VerdictPipe with `reportSkipped` changes no verdict, nothing that a handler gets, and
// nothing that a filter or a client reads. SEEDS and FIRST_SEED choose other seeds.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import * as common from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import * as nest from '@nestjs/graphql';
import { useContainer } from 'class-validator';
import { VerdictPipe } from 'graphql-verdict/nestjs';
import { createRandom, generateClass, generateOptions, IsFree, Registry } from './generated-classes';
import { serve } from './server';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 40) }, (_, index) => FIRST_SEED + index);
const INPUTS = 5;

/** Shows classes, the order of keys, and the keys of undefined values. */
const show = (value) => inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });

const sanitising = {
  transform(value) {
    if (typeof value === 'string') return value.trim();
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(sanitising.transform);
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, sanitising.transform(member)]));
  },
};

class Rejection extends common.HttpException {
  constructor(readonly errors) {
    super('Rejected', 418);
  }
}

@common.Catch(Rejection)
class RejectionFilter {
  catch(exception, host) {
    const shown = show({ ...exception });
    if (host.getType() === 'graphql') return Object.assign(exception, { message: shown });
    host.switchToHttp().getResponse().status(418).json({ shown });
  }
}

const cases = SEEDS.map((seed) => {
  const random = createRandom(seed);
  const options = generateOptions(random);
  if (random.chance(0.5)) options.exceptionFactory = (errors) => new Rejection(errors);
  const before = random.chance(0.3) ? [sanitising] : [];
  return { seed, random, options, before, isObserved: random.chance(0.5), ...generateClass(random, `Seed${seed}`) };
});

async function serveWith(pipeOf, verdict = null) {
  @nest.Resolver()
  class Api {}
  @common.Controller()
  class Routes {}
  for (const one of cases) {
    const add = ({ prototype }, name, type, parameter, decorator) => {
      prototype[name] = (value) => show(value);
      Reflect.defineMetadata('design:paramtypes', [type], prototype, name);
      parameter(prototype, name, 0);
      const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
      Reflect.decorate([decorator, common.UsePipes(...one.before, pipeOf(one))], prototype, name, descriptor);
    };
    const { seed, target } = one;
    const argument = (type) => nest.Args('input', { type: () => type, nullable: true });
    add(
      Api,
      `one${seed}`,
      target,
      argument(target),
      nest.Query(() => String),
    );
    add(
      Api,
      `list${seed}`,
      Array,
      argument([target]),
      nest.Query(() => String),
    );
    add(Routes, `post${seed}`, target, common.Body(), common.Post(`${seed}`));
  }
  const providers = [Api, Registry, IsFree, { provide: APP_FILTER, useClass: RejectionFilter }];
  const { app, url } = await serve({ providers, controllers: [Routes], verdict });
  return async (path, body) => {
    useContainer(app, { fallbackOnErrors: true });
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    const response = await fetch(new URL(path, url), request);
    return { status: response.status, text: await response.text(), asked: app.get(Registry).asked.splice(0) };
  };
}

let old, ours, withModule;
beforeAll(async () => {
  const verdictPipe = ({ options, isObserved }) =>
    new VerdictPipe({ ...options, reportSkipped: true, ...(isObserved && { onValidated() {} }) });
  old = await serveWith(({ options }) => new common.ValidationPipe(options));
  ours = await serveWith(verdictPipe);
  withModule = await serveWith(verdictPipe, { onWarning() {} });
}, 120_000);

const seen = { passed: 0, refused: 0, violations: 0 };

for (const { seed, random, options, make, isObserved } of cases) {
  test(`seed ${seed}`, async () => {
    const query = (field, type, input) => ({
      query: `query ($input: ${type}) { ${field}${seed}(input: $input) }`,
      variables: { input },
    });
    const requests = [
      ...Array.from({ length: INPUTS }, () => ['/graphql', query('one', `Seed${seed}`, make(true))]),
      ...Array.from({ length: INPUTS }, () => [`/${seed}`, make(false)]),
      ['/graphql', query('list', `[Seed${seed}!]`, [make(true)])],
      ['/graphql', query('one', `Seed${seed}`, random.pick([null, undefined]))],
      [`/${seed}`, random.pick([undefined, [], [make(false)]])],
    ];
    for (const [path, body] of requests) {
      const expected = await old(path, body);
      for (const send of [ours, withModule]) {
        const found = await send(path, body);
        if (path === '/graphql') {
          const answer = JSON.parse(found.text);
          assert.equal(found.status, 200, found.text);
          seen[answer.errors ? 'refused' : 'passed']++;
          seen.violations += answer.errors?.[0].extensions.violations?.length ?? 0;
          delete answer.errors?.[0].extensions.violations;
          found.text = `${JSON.stringify(answer)}\n`;
        }
        // For an observer, the rules that used to be skipped ask the registry too.
        if (isObserved) found.asked = expected.asked;
        const given = { path, body, options };
        assert.deepEqual({ given, ...found }, { given, ...expected });
      }
    }
  }, 60_000);
}

test('the seeds gave both verdicts', () => {
  assert.ok(seen.passed > SEEDS.length && seen.refused > SEEDS.length && seen.violations > seen.refused, show(seen));
});
