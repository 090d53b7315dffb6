import { build, execute, verdict, verdictOf } from './support';
import { parse, subscribe } from 'graphql';
import * as V from 'graphql-verdict/type-graphql';
import {
  Arg,
  AuthenticationError,
  AuthorizationError,
  Authorized,
  Field,
  FieldResolver,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Subscription,
} from 'type-graphql';

let log: string[];
beforeEach(() => (log = []));

const Free = () => V.NotTaken({ lookup: 'name' });
const ran = (name: string) => log.push(`ran ${name}`) > 0;

@ObjectType()
class Team {
  @Authorized('admin')
  @Field(() => Boolean, { nullable: true })
  own(@Arg('name') @Free() _name: string) {
    return ran('own');
  }
  @Authorized('admin')
  @Field(() => Boolean, { nullable: true })
  outer?: boolean;
}

@Resolver(() => Team)
class Teams {
  @Query(() => Team) team() {
    return new Team();
  }
  @FieldResolver()
  outer(@Arg('name') @Free() _name: string) {
    return ran('outer');
  }
  @Authorized()
  @Mutation(() => Boolean, { nullable: true })
  join(@Arg('name') @Free() _name: string) {
    return ran('join');
  }
  @Authorized('admin')
  @Mutation(() => Boolean, { nullable: true })
  wipe() {
    return ran('wipe');
  }
  @Authorized('admin')
  @Subscription(() => String, { topics: 'news' })
  news(@Arg('name') @Free() name: string) {
    return name;
  }
}

@Authorized('admin')
@Resolver()
class AdminBase {
  @Query(() => Boolean, { nullable: true })
  audit(@Arg('name') @Free() _name: string) {
    return ran('audit');
  }
}
@Resolver()
class Admin extends AdminBase {}

const authChecker = ({ context, info }, roles) => {
  log.push(`asked ${info.fieldName}`);
  return context.role !== undefined && roles.every((role) => role === context.role);
};

class Checker {
  check = authChecker;
}

const pubSub = {
  publish: () => {},
  subscribe: () => {
    log.push('opened');
    return (async function* () {
      yield 1;
    })();
  },
};
const lookups = { name: (names) => names.map((name) => (log.push('looked up') && name === 'taken' ? {} : null)) };
const schemaWith = (options = {}) => build([Teams, Admin], { authChecker, pubSub, lookups, ...options });
const admin = { role: 'admin' };
const forbidden = new AuthorizationError().message;

describe.each([
  ['join', 'mutation { join(name: "NAME") }', new AuthenticationError()],
  ['own', '{ team { own(name: "NAME") } }', new AuthorizationError()],
  ['outer', '{ team { outer(name: "NAME") } }', new AuthorizationError()],
  ['audit', '{ audit(name: "NAME") }', new AuthorizationError()],
])('@Authorized on %s', (field, source, error) => {
  test("refuses with type-graphql's error before any rule runs", async () => {
    const { errors } = await execute(await schemaWith(), source.replace('NAME', 'taken'));
    expect(errors?.map(({ originalError }) => originalError)).toStrictEqual([error]);
    expect(log).toEqual([`asked ${field}`]);
  });

  test('gives null in that mode', async () => {
    expect(await verdict(await schemaWith({ authMode: 'null' }), source.replace('NAME', 'taken'))).toEqual([]);
    expect(log).toEqual([`asked ${field}`]);
  });

  test('is asked once, and then the rules run', async () => {
    const schema = await schemaWith();
    expect(await verdict(schema, source.replace('NAME', 'free'), admin)).toEqual([]);
    expect(log).toEqual([`asked ${field}`, 'looked up', `ran ${field}`]);
    expect(await verdict(schema, source.replace('NAME', 'taken'), admin)).toEqual(['name ALREADY_TAKEN']);
  });
});

describe('a checker class', () => {
  const get = async (Type) => (Type === Checker && log.push('injected'), new Type());
  test.each([
    ['no container', undefined, []],
    ['a container', { get }, ['injected']],
    ['a container that is a class', Object.assign(class {}, { get }), ['injected']],
    ['a container for each request', ({ context }) => context.container, ['injected']],
  ])('comes from %s', async (_name, container, injected) => {
    const schema = await schemaWith({ authChecker: Checker, container });
    expect(await verdict(schema, '{ audit(name: "free") }', { ...admin, container: { get } })).toEqual([]);
    expect(log).toEqual([...injected, 'asked audit', 'looked up', 'ran audit']);
    expect(await verdict(schema, '{ audit(name: "taken") }', { container: { get } })).toEqual([forbidden]);
  });
});

describe('a subscription', () => {
  const open = async (name: string, contextValue: object): Promise<any> =>
    subscribe({ schema: await schemaWith(), document: parse(`subscription { news(name: "${name}") }`), contextValue });

  test('is authorised, then validated, before its stream opens', async () => {
    expect(verdictOf(await open('taken', {}))).toEqual([forbidden]);
    expect(verdictOf(await open('taken', admin))).toEqual(['name ALREADY_TAKEN']);
    expect(log).toEqual(['asked news', 'asked news', 'looked up']);
  });

  test('is validated once, and still authorised for each event', async () => {
    const stream = await open('free', admin);
    expect((await stream.next()).value).toEqual({ data: { news: 'free' } });
    expect(log).toEqual(['asked news', 'looked up', 'opened', 'asked news']);
  });
});

describe('a mutation without rules', () => {
  const executed = () => log.filter((entry) => entry.startsWith('ran'));

  test('is authorised before an atomic mutation starts', async () => {
    const schema = await schemaWith({ atomic: true });
    expect(await verdict(schema, 'mutation { join(name: "free") wipe }', { role: 'user' })).toEqual([
      expect.stringContaining('Nothing was executed'),
      forbidden,
    ]);
    expect(executed()).toEqual([]);
  });

  test('is authorised in a dry run, and does not run', async () => {
    const schema = await schemaWith({ dryRun: true });
    expect(await verdict(schema, 'mutation @dryRun { wipe }')).toEqual([forbidden]);
    expect(await verdict(schema, 'mutation @dryRun { wipe @include(if: true) }', admin)).toEqual([
      expect.stringContaining('dry run'),
    ]);
    expect(await verdict(await schemaWith(), 'mutation @dryRun { wipe }', admin)).toEqual([
      'Unknown directive "@dryRun".',
    ]);
    expect(executed()).toEqual([]);
  });
});
