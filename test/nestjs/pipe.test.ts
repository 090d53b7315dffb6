import assert from 'node:assert/strict';
import * as common from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import * as nest from '@nestjs/graphql';
import { PartialType } from '@nestjs/mapped-types';
import { Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { GraphQLError } from 'graphql';
import { defineTransform } from 'graphql-verdict';
import { classValidator } from 'graphql-verdict/class-validator';
import {
  createDecorator,
  Email,
  GroupProvider,
  Length,
  NotTaken,
  Positive,
  SkipInvalid,
  Trim,
  VerdictPipe,
} from 'graphql-verdict/nestjs';
import { problemsOf, serve } from './server';

const { Body, Controller, Param, Post, UsePipes, ValidationPipe } = common;
const { Args, Field, InputType, Int, Mutation, Query, Resolver } = nest;

const text = [() => String, { nullable: true }] as const;
const globally = (...pipes) => ({ configure: (app) => app.useGlobalPipes(...pipes) });
const alone = (...pipes) => ({ verdict: null, ...globally(...pipes) });

const asked = [];
const isFree = async (name) => asked.push(name) && name !== 'taken';
const saved = [];
beforeEach(() => void (asked.length = saved.length = 0));

@InputType()
class Member {
  @Field()
  @cv.MinLength(3, { message: '$value is too short' })
  @cv.ValidateBy({ name: 'isFree', validator: { validate: isFree, defaultMessage: () => `${asked.at(-1)} is in use` } })
  name: string;
}

@Resolver()
class Members {
  @Query(...text) check(@Args('member') member: Member) {
    return `${member.constructor.name} ${member.name}`;
  }
  @Mutation(...text) add(@Args('member') member: Member) {
    saved.push(member.name);
  }
}

const check = (name) => `{ check(member: { name: "${name}" }) }`;

async function post({ url }, path, body) {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(new URL(path, url), request);
  return [response.status, JSON.parse(await response.text())];
}

describe('in the place of ValidationPipe', () => {
  test('an error keeps its shape, and gains violations that echo no value', async () => {
    const { send, logged } = await serve({ providers: [Members], ...alone(new VerdictPipe()) });
    assert.deepEqual((await send(check('xy'))).errors[0].extensions, {
      code: 'BAD_REQUEST',
      originalError: { message: ['xy is too short'], error: 'Bad Request', statusCode: 400 },
      violations: [
        {
          path: ['member', 'name'],
          propertyPath: 'member.name',
          code: 'TOO_SHORT',
          constraint: 'length',
          message: 'the value is too short',
          params: { min: 3 },
        },
      ],
    });
    const { originalError, violations } = (await send(check('taken'))).errors[0].extensions;
    assert.deepEqual([originalError.message, violations[0].message], [['taken is in use'], 'Check this value.']);
    assert.deepEqual([asked, logged], [['xy', 'taken'], []]);
  });

  test('it stands as APP_PIPE, and as a class or an instance on a resolver, a method or a parameter', async () => {
    @Resolver()
    @UsePipes(VerdictPipe)
    class OnClass {
      @Query(...text) a(@Args('member') _member: Member) {}
    }
    @Resolver()
    class OnMembers {
      @Query(...text) @UsePipes(new VerdictPipe()) b(@Args('member') _member: Member) {}
      @Query(...text) c(@Args('member', VerdictPipe) _member: Member) {}
    }
    for (const verdict of [null, { rulesFrom: [classValidator()] }]) {
      const local = await serve({ providers: [OnClass, OnMembers], verdict });
      const provided = await serve({ providers: [Members, { provide: APP_PIPE, useClass: VerdictPipe }], verdict });
      for (const [{ send }, field] of [
        [local, 'a'],
        [local, 'b'],
        [local, 'c'],
        [provided, 'check'],
      ] as const) {
        asked.length = 0;
        const [{ extensions }] = (await send(`{ ${field}(member: { name: "x" }) }`)).errors;
        assert.deepEqual([extensions.code, extensions.violations.length, asked], ['BAD_REQUEST', 1, ['x']]);
      }
    }
  });

  test("the application's own GraphQLError keeps its extensions, and violations stop at the limit", async () => {
    @InputType()
    class Team {
      @Field(() => [Member]) @cv.ValidateNested() @Type(() => Member) members: Member[];
    }
    @Resolver()
    class Teams {
      @Query(...text) form(@Args('team') _team: Team) {}
    }
    const exceptionFactory = ([{ children }]) =>
      new GraphQLError('No.', { extensions: { code: 'NO', count: children.length } });
    const { send } = await serve({ providers: [Teams], ...globally(new VerdictPipe({ exceptionFactory } as any)) });
    const variables = { team: { members: Array.from({ length: 150 }, () => ({ name: 'x' })) } };
    const { violations, ...rest } = (await send('query ($team: Team!) { form(team: $team) }', { variables })).errors[0]
      .extensions;
    assert.deepEqual([rest, violations.length], [{ code: 'NO', count: 150, truncated: true }, 100]);
  });

  test('a subclass that validates in its own way still does', async () => {
    class Strict extends VerdictPipe {
      readonly #errors = [{ property: 'name', constraints: { isNew: 'abc is old' } }];
      protected validate() {
        return this.#errors;
      }
    }
    const { send } = await serve({ providers: [Members], ...alone(new Strict()) });
    const { originalError, violations } = (await send(check('abc'))).errors[0].extensions;
    assert.deepEqual(originalError.message, ['abc is old']);
    assert.deepEqual(
      violations.map((one) => [one.propertyPath, one.code, one.message]),
      [['member.name', 'IS_NEW', 'Check this value.']],
    );
  });

  test('disableErrorMessages keeps the violations from clients too', async () => {
    const { faults } = await serve({ providers: [Members], ...alone(new VerdictPipe({ disableErrorMessages: true })) });
    assert.deepEqual(await faults(check('x')), ['BAD_REQUEST']);
  });

  test('a misspelt option of its own is refused', () => {
    assert.throws(() => new VerdictPipe({ reportSkiped: true } as any), /Did you mean "reportSkipped"/);
  });
});

describe('rules that ValidationPipe skips', () => {
  @InputType()
  class Line {
    @Field(() => Int) @cv.Min(1) amount: number;
  }
  @InputType()
  class Titled {
    @Field({ nullable: true }) @cv.IsOptional() @cv.MaxLength(2) title: string;
  }
  @InputType()
  class Basket extends Titled {
    @Field({ nullable: true }) @cv.IsString() title: string;
    @Field(() => Line) bare: Line;
    @Field(() => [[Line]]) @cv.ValidateNested() untyped: Line[][];
    @Field(() => Line) @cv.ValidateNested() @Type(() => Line) whole: Line;
  }
  @Resolver()
  class Baskets {
    @Query(...text) buy(
      @Args('basket') _basket: Basket,
      @Args('list', { type: () => [Line] }) _list: Line[],
      @Args('generic', { type: () => Line }) _generic: object,
    ) {
      return 'bought';
    }
  }
  const buy = ({ basket = 1, list = 1, generic = 1, whole = 1 }) =>
    `query Buy { buy(
      basket: { title: "${basket ? 'a' : 'long'}", bare: { amount: ${basket} }, untyped: [[{ amount: ${basket} }]], whole: { amount: ${whole} } }
      list: [{ amount: ${list} }], generic: { amount: ${generic} }) }`;
  const IN_BASKET = ['basket.bare.amount', 'basket.title', 'basket.untyped[0][0].amount'];
  const pathsOf = (violations) => violations.map(({ propertyPath }) => propertyPath).sort();
  const copying = { transform: (value) => structuredClone(value) };

  test('run, and start-up lists them', async () => {
    const { send, logged } = await serve({ providers: [Baskets], ...alone(copying, new VerdictPipe()) });
    const refused = async (amounts) => pathsOf((await send(buy(amounts))).errors?.[0].extensions.violations ?? []);
    assert.deepEqual(await refused({}), []);
    assert.deepEqual(await refused({ basket: 0 }), IN_BASKET);
    assert.deepEqual(await refused({ list: 0 }), ['list[0].amount']);
    assert.deepEqual(await refused({ generic: 0 }), ['generic.amount']);
    assert.deepEqual(logged, [
      "graphql-verdict: Rules that class-validator skipped now run, and may refuse input that used to pass: Basket.untyped (no @Type), Basket.bare (no @ValidateNested), Basket.title (inherits maxLength), Query.buy(generic:) (its parameter's type is no class), Query.buy(list:) (a list). With VerdictPipe's option reportSkipped: true, they only report.",
    ]);
  });

  const REPORTING = {
    'the pipe alone': (onValidated) => alone(copying, new VerdictPipe({ reportSkipped: true, onValidated })),
    'the pipe and the module': (onValidated) => ({
      verdict: { onValidated },
      ...globally(new VerdictPipe({ reportSkipped: true })),
    }),
    'the pipe and rulesFrom': (onValidated) => ({
      verdict: { onValidated, rulesFrom: [classValidator()] },
      ...globally(new VerdictPipe({ reportSkipped: true })),
    }),
    'rulesFrom alone': (onValidated) => ({
      verdict: { onValidated, rulesFrom: [classValidator({ reportSkipped: true })] },
    }),
  };
  for (const [name, setUp] of Object.entries(REPORTING)) {
    test(`only report with reportSkipped, in one event for each call: ${name}`, async () => {
      const events = [];
      const { send, faults, logged } = await serve({ providers: [Baskets], ...setUp((event) => events.push(event)) });
      const headers = { 'x-user': 'kim' };
      assert.deepEqual(await send(buy({ basket: 0, list: 0, generic: 0 }), { headers }), { data: { buy: 'bought' } });
      assert.deepEqual(await faults(buy({})), []);
      assert.deepEqual(await faults(buy({ whole: 0 })), ['basket.whole.amount TOO_LOW']);
      assert.deepEqual(
        events.map(({ coordinate, operationName, outcome }) => [coordinate, operationName, outcome]),
        ['reported', 'passed', 'refused'].map((outcome) => ['Query.buy', 'Buy', outcome]),
      );
      assert.deepEqual(pathsOf(events[0].violations), [...IN_BASKET, 'generic.amount', 'list[0].amount']);
      const origins = new Set(events[0].violations.map(({ severity, rule }) => `${severity} ${rule}`));
      assert.deepEqual([...origins].sort(), ['report Basket.title', 'report Line.amount']);
      assert.deepEqual(['user' in events[0].context, logged], [true, []]);
    });
  }

  test('change nothing that the handler gets if they only report, though they write to their object', async () => {
    const validate = (tags, { object }) => Boolean(Object.assign(object, { loaded: tags.reverse() }));
    @InputType()
    class Tagged {
      @Field(() => [String]) @cv.ValidateBy({ name: 'loads', validator: { validate } }) tags: string[];
    }
    @InputType()
    class Box {
      @Field(() => Tagged) @Type(() => Tagged) inside: Tagged;
    }
    @Resolver()
    class Boxes {
      @Query(...text) pack(@Args('box') box: Box) {
        return JSON.stringify(box);
      }
    }
    const pipe = new VerdictPipe({
      transform: true,
      reportSkipped: true,
      onValidated: ({ outcome }) => saved.push(outcome),
    });
    const { send } = await serve({ providers: [Boxes], ...alone(pipe) });
    const { data } = await send('{ pack(box: { inside: { tags: ["a", "b"] } }) }');
    assert.deepEqual([data.pack, saved], ['{"inside":{"tags":["a","b"]}}', ['passed']]);
  });

  test('are heard once for each field of a dry run or an atomic mutation', async () => {
    @Resolver()
    class Orders {
      @Mutation(...text) plain() {}
      @Mutation(...text) order(
        @Args('lines', { type: () => [Line] }) _lines: Line[],
        @Args('note') @Length({ max: 1 }) _note: string,
      ) {}
    }
    const events = [];
    const onValidated = ({ outcome, violations }) => events.push([outcome, ...pathsOf(violations)].join(' '));
    const verdict = { dryRun: true, atomic: true, onValidated };
    const { send } = await serve({
      providers: [Members, Orders],
      verdict,
      ...globally(new VerdictPipe({ reportSkipped: true })),
    });
    const heard = async (query) => (await send(query), events.splice(0).sort());
    const order = (alias, amount, note = 'a') => `${alias}: order(lines: [{ amount: ${amount} }], note: "${note}")`;
    const both = ['passed', 'reported lines[0].amount'];
    assert.deepEqual(await heard(`mutation @dryRun { plain ${order('a', 0)} ${order('b', 1)} }`), both);
    assert.deepEqual(await heard(`mutation { ${order('a', 0)} ${order('b', 1)} }`), both);
    assert.deepEqual(await heard(`mutation { ${order('a', 0)} ${order('b', 1, 'long')} }`), ['refused note', both[1]]);
    assert.deepEqual(await heard(`mutation { ${order('a', 0)} add(member: { name: "x" }) }`), [
      'refused member.name',
      both[1],
    ]);
  });

  test('give the handler the instances that they have judged, with transform', async () => {
    @InputType()
    class Word {
      @Field() @Transform(({ value }) => value.trim()) @cv.IsAlpha() text: string;
    }
    @InputType()
    class Phrase {
      @Field(() => [Word]) words: Word[];
    }
    @Resolver()
    class Words {
      @Query(...text) say(@Args('phrase') phrase: Phrase, @Args('more', { type: () => [[Word]] }) more: Word[][]) {
        return [phrase.words[0], more[0][0]].map((word) => `${word instanceof Word} <${word.text}>`).join();
      }
    }
    const said = async (options) => {
      const { send } = await serve({ providers: [Words], ...alone(new VerdictPipe({ transform: true, ...options })) });
      return (await send('{ say(phrase: { words: [{ text: " a" }] }, more: [[{ text: " b" }]]) }')).data.say;
    };
    assert.equal(await said({}), 'true <a>,true <b>');
    assert.equal(await said({ reportSkipped: true, onValidated() {} }), 'false < a>,false < b>');
  });

  test('that nobody hears get a warning', async () => {
    const { logged } = await serve({ providers: [Baskets], ...alone(new VerdictPipe({ reportSkipped: true })) });
    assert.match(
      logged.join(),
      /only report, and nothing hears them: Basket\.untyped .* Give the option onValidated\.$/,
    );
  });

  test('fail no request if they only report, though they throw or hang', async () => {
    const validate = (value) => (value === 'hang' ? new Promise(() => {}) : Promise.reject(new Error('Down.')));
    @InputType()
    class Fragile {
      @Field() @cv.ValidateBy({ name: 'isUp', validator: { validate: validate as any } }) how: string;
    }
    @Resolver()
    class Fragiles {
      @Query(...text) risk(@Args('all', { type: () => [Fragile] }) _all: Fragile[]) {}
    }
    const events = [];
    const verdict = {
      limits: { timeout: 20 },
      onValidated: (event) => events.push([event.outcome, event.error.message]),
    };
    const { faults } = await serve({
      providers: [Fragiles],
      verdict,
      ...globally(new VerdictPipe({ reportSkipped: true })),
    });
    for (const how of ['throw', 'hang']) assert.deepEqual(await faults(`{ risk(all: [{ how: "${how}" }]) }`), []);
    assert.deepEqual(events, [
      ['failed', 'Down.'],
      ['failed', 'Validation took over 20 ms.'],
    ]);
  });
});

describe('with VerdictModule', () => {
  const trimming = { transform: (value) => (value?.name ? { ...value, name: value.name.trim() } : value) };
  const descriptionOf = async ({ send }, type) =>
    (await send(`{ __type(name: "${type}") { inputFields { description } } }`)).data.__type.inputFields[0].description;

  for (const [name, verdict] of Object.entries({ alone: {}, 'and rulesFrom': { rulesFrom: [classValidator()] } })) {
    test(`${name}, a rule runs once, after earlier pipes, and is described`, async () => {
      const server = await serve({
        providers: [Members],
        verdict,
        ...globally(trimming, new VerdictPipe({ transform: true })),
      });
      assert.deepEqual(await server.send(check(' abc ')), { data: { check: 'Member abc' } });
      assert.deepEqual([asked, server.logged], [['abc'], []]);
      assert.match(await descriptionOf(server, 'Member'), /at least 3/i);
    });
  }

  test('rulesFrom runs the rules where no pipe does, and without it they are not described', async () => {
    @Resolver()
    class Mixed {
      @Query(...text) piped(@Args('member', new VerdictPipe()) _member: Member) {}
      @Query(...text) bare(@Args('member') _member: Member) {}
    }
    const { send } = await serve({ providers: [Mixed], verdict: { rulesFrom: [classValidator()] } });
    const { errors } = await send('{ piped(member: { name: "p" }) bare(member: { name: "b" }) }');
    assert.deepEqual(errors.map(({ extensions }) => extensions.code).sort(), ['BAD_REQUEST', 'BAD_USER_INPUT']);
    assert.deepEqual(asked.sort(), ['b', 'p']);
    assert.doesNotMatch(await descriptionOf(await serve({ providers: [Mixed] }), 'Member'), /at least 3/i);
  });

  test('a rule also runs once in a class whose groups a provider chooses', async () => {
    @InputType()
    @GroupProvider(() => ['Default'])
    class Chosen extends Member {}
    @Resolver()
    class Choosing {
      @Query(...text) choose(@Args('member') _member: Chosen) {}
    }
    const { faults } = await serve({
      providers: [Choosing],
      verdict: { rulesFrom: [classValidator()] },
      ...globally(new VerdictPipe()),
    });
    assert.deepEqual([await faults('{ choose(member: { name: "abc" }) }'), asked], [[], ['abc']]);
  });

  test("after @SkipInvalid, the pipe's violations count the rows as they were sent, and start-up warns", async () => {
    @InputType()
    class Entry {
      @Field() @Length({ max: 2 }) @cv.IsAlpha() text: string;
    }
    @InputType()
    class Ledger {
      @Field(() => [Entry]) @SkipInvalid() @cv.ValidateNested() @Type(() => Entry) entries: Entry[];
    }
    @Resolver()
    class Ledgers {
      @Query(...text) book(@Args('ledger') _ledger: Ledger) {}
    }
    const { faults, logged } = await serve({ providers: [Ledgers], ...globally(new VerdictPipe()) });
    const query = '{ book(ledger: { entries: [{ text: "long" }, { text: "a" }, { text: "1" }] }) }';
    assert.deepEqual(await faults(query), ['ledger.entries[2].text IS_ALPHA']);
    assert.match(logged.join(), /^graphql-verdict: @SkipInvalid takes out only .*: Query\.book\. [^:]+$/);
  });

  test('start-up says that a dry run does not ask the old pipe', async () => {
    const { logged } = await serve({
      providers: [Members],
      verdict: { dryRun: true },
      ...globally(new ValidationPipe()),
    });
    assert.match(logged.join(), /does not ask ValidationPipe, [^:]+: Mutation\.add\. /);
  });

  test("a dry run and an atomic mutation ask the pipe's rules before any handler runs", async () => {
    const verdict = { atomic: true, dryRun: true };
    const { faults } = await serve({ providers: [Members], verdict, ...globally(trimming, new VerdictPipe()) });
    const add = (...names) => `{ ${names.map((name, index) => `m${index}: add(member: { name: "${name}" })`)} }`;
    assert.deepEqual(await faults(`mutation @dryRun ${add(' x ')}`), ['member.name TOO_SHORT']);
    assert.deepEqual(await faults(`mutation @dryRun ${add('abc')}`), ['DRY_RUN']);
    assert.deepEqual(await faults(`mutation ${add('abc', 'taken')}`), ['NOT_EXECUTED', 'member.name IS_FREE']);
    assert.deepEqual(await faults(`mutation ${add('taken', 'abc')}`), ['member.name IS_FREE', 'NOT_EXECUTED']);
    assert.deepEqual(saved, []);
    asked.length = 0;
    assert.deepEqual([await faults(`mutation ${add('abc')}`), saved, asked], [[], ['abc'], ['abc']]);
  });
});

describe('our decorators on a class that a controller shares', () => {
  @InputType()
  class Seat {
    @Field(() => Int) @Positive() row: number;
  }
  @InputType()
  class Guest {
    @Field() @Trim() @Email() @NotTaken({ lookup: 'guests' }) email: string;
    @Field({ nullable: true })
    @cv.IsOptional()
    @cv.MaxLength(3)
    @Transform(({ value }) => value.toUpperCase())
    code: string;
    @Field(() => [Seat], { nullable: true }) @cv.IsOptional() seats: Seat[];
  }
  @Resolver()
  class Guests {
    @Query(...text) invite(@Args('guest') guest: Guest) {
      return guest.email;
    }
  }
  @Controller()
  class Routes {
    @Post('all') all(@Body() guest: Guest) {
      return guest;
    }
    @Post('one') one(@Body('guest') guest: Guest) {
      return guest;
    }
  }
  const guests = (emails) => emails.map((email) => (asked.push(email), email === 'kim@b.de' ? {} : null));
  const setUp = { providers: [Guests], controllers: [Routes], verdict: { lookups: { guests } } };

  test('run through the pipe, with the lookups of the module, and once on a resolver', async () => {
    const server = await serve({ ...setUp, ...globally(new VerdictPipe({ transform: true, whitelist: true })) });
    assert.deepEqual(await post(server, '/all', { email: ' a@b.de ', code: 'ab', stray: 1 }), [
      201,
      { email: 'a@b.de', code: 'AB' },
    ]);
    const [status, { message }] = await post(server, '/one', {
      guest: { email: 'kim@b.de', code: 'long', seats: [{ row: 0 }] },
    });
    assert.deepEqual([status, message.map((one) => one.split(' ')[0])], [400, ['code', 'email:', 'seats.0.row:']]);
    assert.deepEqual(await server.send('{ invite(guest: { email: "c@b.de" }) }'), { data: { invite: 'c@b.de' } });
    assert.deepEqual([asked, server.logged], [['a@b.de', 'kim@b.de', 'c@b.de'], []]);
  });

  test('run without the module and without GraphQL', async () => {
    class Note {
      @Length({ max: 2 }) text: string;
    }
    @Controller()
    class Notes {
      @Post() add(@Body() note: Note) {
        return note;
      }
    }
    const server = await serve({ controllers: [Notes], graphql: null, ...alone(new VerdictPipe()) });
    assert.deepEqual(await post(server, '/', { text: 'ab' }), [201, { text: 'ab' }]);
    assert.deepEqual((await post(server, '/', { text: 'abc' }))[1].message, ['text: Use at most 2 characters.']);
    for (const body of [[], [{ text: 'ab' }], { text: 7 }]) assert.equal((await post(server, '/', body))[0], 400);
  });

  test('run in the subclass that a discriminator chooses, and a transform runs once', async () => {
    const Exclaim = createDecorator(
      defineTransform({ name: 'exclaim', description: '', transform: (text) => `${text}!` }),
    );
    class Pet {
      @Exclaim() @Length({ max: 3 }) name: string;
    }
    class Cat extends Pet {
      @Positive() lives: number;
    }
    class Home {
      @Type(() => Pet, { discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] } }) pet: object;
    }
    @Controller()
    class Homes {
      @Post() add(@Body() home: Home) {
        return home;
      }
    }
    const server = await serve({ controllers: [Homes], graphql: null, ...alone(new VerdictPipe({ transform: true })) });
    const add = async (lives) => (await post(server, '/', { pet: { kind: 'cat', name: 'Bo', lives } }))[1];
    assert.deepEqual(await add(9), { pet: { name: 'Bo!', lives: 9 } });
    assert.match((await add(0)).message.join(), /^pet\.lives: [^,]+$/);
  });

  test('tell onValidated of their warnings and reports, and refuse a list instead of skipping its rows', async () => {
    class Row {
      @Length({ max: 2, severity: 'report' }) @Length({ max: 4, severity: 'warning' }) @Length({ max: 6 }) text: string;
    }
    class Sheet {
      @SkipInvalid() @Type(() => Row) rows: Row[];
    }
    @Controller()
    class Sheets {
      @Post() add(@Body() _sheet: Sheet) {
        return {};
      }
    }
    const events = [];
    const onValidated = ({ coordinate, outcome, violations }) =>
      events.push([coordinate, outcome, ...violations.map(({ severity, rule }) => `${severity} ${rule}`)]);
    const server = await serve({ controllers: [Sheets], graphql: null, ...alone(new VerdictPipe({ onValidated })) });
    assert.equal((await post(server, '/', { rows: [{ text: 'abcde' }] }))[0], 201);
    assert.deepEqual(events, [['Sheet', 'reported', 'warning Row.text', 'report Row.text']]);
    assert.equal((await post(server, '/', { rows: [{ text: 'abcdefg' }] }))[0], 400);
  });

  test('are named by start-up where no such pipe applies', async () => {
    @Controller()
    class Pages {
      @Post(':id') page(@Param('id') @Length({ max: 2 }) _id: string) {}
      @Post('list') list(@Body(new common.ParseArrayPipe({ items: Seat })) _seats: Seat[]) {}
    }
    const { logged } = await serve({ ...setUp, controllers: [Routes, Pages], ...globally(new ValidationPipe()) });
    assert.deepEqual(
      logged.map((line) => /: ([^:]+)\. /.exec(line)[1]),
      ['Routes.all, Routes.one', 'Pages.list', 'Pages.page'],
    );
  });

  test("follow GraphQL's mapped types, and start-up names those of another package", async () => {
    class Kept extends nest.PartialType(Seat) {}
    class Lost extends PartialType(Seat) {}
    @Controller()
    class Seats {
      @Post('kept') kept(@Body() _seat: Kept) {}
      @Post('lost') lost(@Body() _seat: Lost) {}
    }
    const server = await serve({ ...setUp, controllers: [Seats], ...globally(new VerdictPipe()) });
    assert.equal((await post(server, '/kept', { row: 0 }))[0], 400);
    assert.match(server.logged.join(), /^[^.]+ has lost our decorators: Seats\.lost\. [^:]+$/);
  });

  test('transform a property that @Expose renames, and start-up names a list without a class', async () => {
    class Letter {
      @Expose({ name: 'e_mail' }) @Trim() @Email() mail: string;
      @cv.ValidateNested() copies: Seat[];
    }
    @Controller()
    class Letters {
      @Post() add(@Body() letter: Letter) {
        return letter;
      }
    }
    const server = await serve({ ...setUp, controllers: [Letters], ...globally(new VerdictPipe({ transform: true })) });
    assert.deepEqual(await post(server, '/', { e_mail: ' a@b.de ' }), [201, { mail: 'a@b.de' }]);
    assert.match(server.logged.join(), /^[^.]+ no rule runs inside them: Letter\.copies\. [^:]+$/);
  });

  test('count as rules, where the schema has none', async () => {
    @Resolver()
    class Pings {
      @Query(...text) ping() {}
    }
    const { logged } = await serve({ ...setUp, providers: [Pings], ...globally(new VerdictPipe()) });
    assert.deepEqual(logged, []);
  });

  test('stop start-up if they are faulty', async () => {
    class Faulty {
      @NotTaken({ lookup: 'nobody' }) name: string;
    }
    @Controller()
    class Faulties {
      @Post() add(@Body() _faulty: Faulty) {}
    }
    const [problem] = await problemsOf({ ...setUp, controllers: [Faulties], ...globally(new VerdictPipe()) });
    assert.match(problem, /^Faulty\.name: .*nobody/);
  });
});
