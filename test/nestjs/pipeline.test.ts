import assert from 'node:assert/strict';
import { BadRequestException, Catch, Inject, Injectable, Module, Scope } from '@nestjs/common';
import { UseFilters, UseGuards, UseInterceptors, ValidationPipe } from '@nestjs/common';
import { APP_GUARD, APP_PIPE, ContextIdFactory, ModuleRef } from '@nestjs/core';
import * as nest from '@nestjs/graphql';
import { Allow, MaxLength, ValidateNested } from 'class-validator';
import { GraphQLError } from 'graphql';
import { validationPlugin, violationError } from 'graphql-verdict';
import { Email, Length, NotTaken, Positive, VerdictModule } from 'graphql-verdict/nestjs';
import { catchError } from 'rxjs';
import { overHttp } from '../requests/run.cjs';
import { faultsIn, serve, SignedIn } from './server';

const { Args, CONTEXT, Field, InputType, Mutation, ObjectType, Query, ResolveField, Resolver, Subscription } = nest;

const calls = [];
beforeEach(() => void (calls.length = 0));
const record = (call) => calls.push(call) > 0;
const lookups = { users: async (keys) => record('lookup') && keys.map((key) => key === 'taken' || null) };
const flag = [() => Boolean, { nullable: true }] as const;
const Free = () => NotTaken({ lookup: 'users' });
const kim = { user: 'kim' };

async function* events() {
  yield 'a';
  yield 'b';
}

@ObjectType()
class Team {}

@Resolver(() => Team)
class Teams {
  @Query(() => Team) team() {
    return {};
  }
  @ResolveField(...flag) @UseGuards(SignedIn) has(@Args('name') @Free() _name: string) {
    return record('has');
  }
  @Mutation(...flag) open(@Args('size') @Positive() _size: number) {
    return record('open');
  }
  @Mutation(...flag) @UseGuards(SignedIn) invite(@Args('name') @Free() _name: string) {
    return record('invite');
  }
  @Mutation(...flag) @UseGuards(SignedIn) close() {
    return record('close');
  }
  @Subscription(() => String, { resolve: (event) => event })
  @UseGuards(SignedIn)
  joined(@Args('name') @Free() _name: string) {
    return events();
  }
  @Subscription(() => String, { filter: (event) => event === 'b', resolve: (event) => event })
  filtered(@Args('name') @Free() _name: string) {
    return events();
  }
}

const serveTeams = (verdict = {}, more = {}) =>
  serve({ providers: [Teams], verdict: { lookups, ...verdict }, ...more });

describe('guards', () => {
  test("a field resolver's guard runs first, where Nest runs it", async () => {
    const { faults } = await serveTeams({}, { graphql: { fieldResolverEnhancers: ['guards'] } });
    assert.deepEqual(await faults('{ team { has(name: "taken") } }'), ['FORBIDDEN']);
    assert.deepEqual(calls, []);
    assert.deepEqual(await faults('{ team { has(name: "taken") } }', kim), ['name ALREADY_TAKEN']);
  });

  test("a subscription's guard runs first, and its rules cannot be probed over HTTP, where no guard runs", async () => {
    const { send, url } = await serveTeams();
    const query = 'subscription { joined(name: "taken") }';
    assert.equal((await send(query)).errors[0].message, 'Forbidden resource');
    // Nest 12 refuses such a request itself.
    assert.match(faultsIn(await overHttp(url, { query })).join(), /^(FORBIDDEN|BAD_REQUEST)$/);
    assert.deepEqual(calls, []);
  });

  test('a subscription with a filter is validated once', async () => {
    const { send, faults } = await serveTeams();
    assert.deepEqual(await send('subscription { filtered(name: "free") }'), { data: { filtered: 'b' } });
    assert.deepEqual(calls, ['lookup']);
    assert.deepEqual(await faults('subscription { filtered(name: "taken") }'), ['name ALREADY_TAKEN']);
  });

  test('an atomic mutation tells an anonymous caller nothing about a guarded field', async () => {
    const { faults } = await serveTeams({ atomic: true });
    const both = (name) => `mutation { open(size: 1) invite(name: "${name}") }`;
    for (const name of ['taken', 'free']) assert.deepEqual(await faults(both(name)), ['NOT_EXECUTED', 'FORBIDDEN']);
    assert.deepEqual(await faults('mutation { close open(size: 1) }'), ['FORBIDDEN', 'NOT_EXECUTED']);
    assert.deepEqual(calls, []);
    assert.deepEqual(await faults(both('taken'), kim), ['NOT_EXECUTED', 'name ALREADY_TAKEN']);
    assert.deepEqual(await faults(both('free'), kim), []);
    assert.deepEqual(calls, ['lookup', 'lookup', 'open', 'lookup', 'invite']);
  });

  test('a dry run asks the guards, and runs no handler', async () => {
    const { faults } = await serveTeams({ dryRun: true });
    const dry = (name) => `mutation @dryRun { open(size: 1) invite(name: "${name}") close }`;
    assert.deepEqual(await faults(dry('taken')), ['NOT_EXECUTED', 'FORBIDDEN', 'FORBIDDEN']);
    assert.deepEqual(calls, []);
    assert.deepEqual(await faults(dry('taken'), kim), ['NOT_EXECUTED', 'name ALREADY_TAKEN', 'NOT_EXECUTED']);
    assert.deepEqual(await faults(dry('free'), kim), ['DRY_RUN', 'DRY_RUN', 'DRY_RUN']);
    assert.deepEqual(calls, ['lookup', 'lookup']);
  });

  test('a request-scoped global guard is asked ahead too', async () => {
    @Injectable({ scope: Scope.REQUEST })
    class Scoped {
      constructor(@Inject(CONTEXT) private readonly context) {}
      canActivate(host) {
        return host.getHandler().name === 'open' || Boolean(this.context.user);
      }
    }
    @Resolver()
    class Unguarded {
      @Query(...flag) ok() {}
      @Mutation(...flag) open() {}
      @Mutation(...flag) invite(@Args('name') @Free() _name: string) {}
    }
    const providers = [Unguarded, { provide: APP_GUARD, useClass: Scoped }];
    const { faults } = await serveTeams({ atomic: true }, { providers });
    const query = 'mutation { open invite(name: "taken") }';
    assert.deepEqual(await faults(query), ['NOT_EXECUTED', 'FORBIDDEN']);
    assert.deepEqual(calls, []);
    assert.deepEqual(await faults(query, kim), ['NOT_EXECUTED', 'name ALREADY_TAKEN']);
  });

  test('validationPlugin on top keeps the order, and validates once', async () => {
    const { faults } = await serveTeams({}, { graphql: { plugins: [validationPlugin()] } });
    assert.deepEqual(await faults('mutation { invite(name: "taken") }'), ['FORBIDDEN']);
    assert.deepEqual(await faults('mutation { invite(name: "free") }', kim), []);
    assert.deepEqual(calls, ['lookup', 'invite']);
  });

  test("the wrappers of transformSchema and transformResolvers run first, and not ahead of their field's turn", async () => {
    const wrapped =
      (name, resolve) =>
      (...args) =>
        record(name) && resolve(...args);
    const transformSchema = (schema) => {
      const { invite } = schema.getMutationType().getFields();
      invite.resolve = wrapped('schema', invite.resolve);
      return schema;
    };
    const transformResolvers = (maps) => {
      for (const { Mutation: fields } of [maps].flat()) if (fields) fields.invite = wrapped('map', fields.invite);
      return maps;
    };
    const { faults } = await serveTeams({ atomic: true }, { graphql: { transformSchema, transformResolvers } });
    assert.deepEqual(await faults('mutation { invite(name: "taken") }', kim), ['name ALREADY_TAKEN']);
    assert.deepEqual(await faults('mutation { open(size: 1) invite(name: "free") }', kim), []);
    assert.deepEqual(calls, ['schema', 'map', 'lookup', 'lookup', 'open', 'schema', 'map', 'lookup', 'invite']);
  });
});

describe('interceptors and filters', () => {
  function serveWith(enhancer) {
    @Resolver()
    class Enhanced {
      @Query(...flag) @enhancer size(@Args('size') @Positive() _size: number) {}
    }
    return serve({ providers: [Enhanced] });
  }
  const filterOf = (handle, ...types) => UseFilters(new (Catch(...types)(handle) ?? handle)());

  test('a refusal is not logged as a fault of the server', async () => {
    const { send, logged } = await serveTeams();
    const [{ extensions }] = (await send('mutation { open(size: 0) }')).errors;
    assert.deepEqual(
      [extensions.code, Object.keys(extensions), logged],
      ['BAD_USER_INPUT', ['code', 'violations'], []],
    );
  });

  test("nor is a handler's violationError", async () => {
    @Resolver()
    class Racing {
      @Query(...flag) claim(@Args('name') @Free() _name: string, @nest.Context() context, @nest.Info() info) {
        throw violationError({ path: 'name', code: 'ALREADY_TAKEN' }, { context, info });
      }
    }
    const { faults, logged } = await serveTeams({}, { providers: [Racing] });
    assert.deepEqual([await faults('{ claim(name: "free") }'), logged], [['name ALREADY_TAKEN'], []]);
  });

  test('onViolations answers in place of the handler, after its guards', async () => {
    const { send, faults } = await serveTeams({ onViolations: () => false });
    assert.deepEqual(await faults('mutation { invite(name: "taken") }'), ['FORBIDDEN']);
    assert.deepEqual(await send('mutation { invite(name: "taken") }', kim), { data: { invite: false } });
    assert.deepEqual(calls, ['lookup']);
  });

  test('an interceptor sees a BadRequestException with the violations', async () => {
    const note = (error) => {
      record([error instanceof BadRequestException, error.getResponse().violations[0].code]);
      throw error;
    };
    const { faults } = await serveWith(
      UseInterceptors({ intercept: (_, next) => next.handle().pipe(catchError(note)) }),
    );
    assert.deepEqual(await faults('{ size(size: 0) }'), ['size TOO_LOW']);
    assert.deepEqual(calls, [[true, 'TOO_LOW']]);
  });

  test('a filter that returns the exception keeps the violations', async () => {
    const { faults } = await serveWith(
      filterOf(
        class {
          catch = (error) => record('filter') && error;
        },
      ),
    );
    assert.deepEqual(await faults('{ size(size: 0) }'), ['size TOO_LOW']);
    assert.deepEqual(calls, ['filter']);
  });

  test('a filter may answer with an error of its own', async () => {
    class Own {
      catch = () => new GraphQLError('No.', { extensions: { code: 'OWN' } });
    }
    const { faults } = await serveWith(filterOf(Own, BadRequestException));
    assert.deepEqual(await faults('{ size(size: 0) }'), ['OWN']);
  });

  test("a lookup's own error is a fault of the server", async () => {
    const users = () => Promise.reject(new Error('The database is away.'));
    const { faults, logged } = await serveTeams({ lookups: { users } });
    assert.deepEqual(await faults('mutation { invite(name: "ann") }', kim), ['INTERNAL_SERVER_ERROR']);
    assert.deepEqual([calls, logged.length], [[], 1]);
  });
});

describe('beside ValidationPipe', () => {
  @InputType()
  class ProfileInput {
    @Field() @Email() email: string;
    @Field() @MaxLength(3) @Length({ min: 2 }) nick: string;
  }
  @Resolver()
  class Profiles {
    @Query(() => String) save(@Args('input') input: ProfileInput) {
      return `${input instanceof ProfileInput} ${JSON.stringify(input)}`;
    }
  }
  const serveWith = (options) =>
    serve({ providers: [Profiles], configure: (app) => app.useGlobalPipes(new ValidationPipe(options)) });
  const save = (email, nick) => `{ save(input: { email: "${email}", nick: "${nick}" }) }`;

  test('the pipe gets only input that has passed the rules, and `transform` still makes instances', async () => {
    const { send, faults } = await serveWith({ transform: true });
    assert.deepEqual(await faults(save('a', 'long')), ['input.email INVALID_EMAIL']);
    assert.deepEqual(await faults(save('a@b.de', 'long')), ['BAD_REQUEST']);
    assert.deepEqual(await send(save('a@b.de', 'ann')), { data: { save: 'true {"email":"a@b.de","nick":"ann"}' } });
  });

  test('`whitelist` strips a field that has only our decorators', async () => {
    const { send } = await serveWith({ whitelist: true });
    assert.deepEqual(await send(save('a@b.de', 'ann')), { data: { save: 'false {"nick":"ann"}' } });
  });

  test('start-up names the fields that `whitelist` strips', async () => {
    @InputType()
    class Seen {
      @Field() @Email() lost: string;
    }
    @InputType()
    class Unseen {
      @Field() @Email() kept: string;
    }
    @InputType()
    class CardInput extends nest.PickType(ProfileInput, ['email', 'nick']) {
      @Field() @Allow() @Email() allowed: string;
      @Field() @ValidateNested() seen: Seen;
      @Field() @Allow() unseen: Unseen;
    }
    @Resolver()
    class Cards {
      @Query(...flag) print(@Args('card') _card: CardInput) {}
    }
    const warningsWith = async (options) => {
      const { logged } = await serve({
        providers: [Cards, { provide: APP_PIPE, useValue: new ValidationPipe(options) }],
      });
      return logged.map((line) => /: ([^:]+)\. Add class-validator's @Allow/.exec(line)?.[1]);
    };
    assert.deepEqual(await warningsWith({ whitelist: true }), ['CardInput.email, Seen.lost']);
    assert.deepEqual(await warningsWith({ transform: true }), []);
  });
});

test('a mapped type may bring the id that `unless` reads', async () => {
  @InputType()
  class NewPage {
    @Field() @NotTaken({ lookup: 'pages', unless: 'record.id == this.id' }) slug: string;
  }
  @InputType()
  class EditedPage extends nest.PartialType(NewPage) {
    @Field() id: string;
  }
  @Resolver()
  class Pages {
    @Query(...flag) add(@Args('page') _page: NewPage) {}
    @Query(...flag) edit(@Args('page') _page: EditedPage) {}
  }
  const { faults } = await serve({
    providers: [Pages],
    verdict: { lookups: { pages: (slugs) => slugs.map(() => ({ id: '1' })) } },
  });
  assert.deepEqual(await faults('{ add(page: { slug: "a" }) }'), ['page.slug ALREADY_TAKEN']);
  assert.deepEqual(await faults('{ edit(page: { id: "2", slug: "a" }) }'), ['page.slug ALREADY_TAKEN']);
  assert.deepEqual(await faults('{ edit(page: { id: "1", slug: "a" }) }'), []);
});

describe('injected services', () => {
  test('a lookup and a provider use a singleton', async () => {
    @Injectable()
    class Users {
      taken = ['ann'];
      groups = ['other'];
    }
    @Module({ providers: [Users], exports: [Users] })
    class UsersModule {}
    @Resolver()
    class Names {
      @Query(...flag) free(@Args('name') @Free() _name: string) {}
    }
    const verdict = VerdictModule.forRootAsync({
      imports: [UsersModule],
      inject: [Users],
      useFactory: async (users: Users) => ({
        lookups: { users: (keys) => keys.map((key) => users.taken.includes(key)) },
      }),
    });
    const { faults } = await serve({ providers: [Names], verdict: null, imports: [verdict] });
    assert.deepEqual(await faults('{ a: free(name: "ann") b: free(name: "bo") }'), ['name ALREADY_TAKEN']);
  });

  test("a lookup gets the request-scoped resolver's own instance of a service", async () => {
    @Injectable({ scope: Scope.REQUEST })
    class Visit {
      asked = [];
      constructor(@Inject(CONTEXT) readonly context) {}
    }
    @Resolver()
    class Names {
      constructor(private readonly visit: Visit) {}
      @Query(() => String) free(@Args('name') @Free() _name: string) {
        return `${this.visit.context.user} asked for ${this.visit.asked}`;
      }
    }
    const verdict = VerdictModule.forRootAsync({
      inject: [ModuleRef],
      useFactory: (modules: ModuleRef) => ({
        lookups: {
          users: async (keys, { context }) => {
            const visit = await modules.resolve(Visit, ContextIdFactory.getByRequest(context, ['req']), {
              strict: false,
            });
            visit.asked.push(...keys);
            return keys.map(() => null);
          },
        },
      }),
    });
    const { send } = await serve({ providers: [Names, Visit], verdict: null, imports: [verdict] });
    for (const name of ['ann', 'bo'])
      assert.deepEqual(await send(`{ free(name: "${name}") }`, kim), { data: { free: `kim asked for ${name}` } });
  });
});
