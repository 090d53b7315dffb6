import 'reflect-metadata';
import { buildValidatedSchema, Length } from 'graphql-verdict/type-graphql';
import { Arg, Authorized, buildSchema, Mutation, Query, Resolver, Subscription } from 'type-graphql';
import { STREAMING, TRANSPORTS, verdicts } from './support/transports';

let ran: string[] = [];
beforeEach(() => (ran = []));

const pubSub = {
  publish() {},
  subscribe() {
    ran.push('subscribe');
    return (async function* () {
      yield* [1, 2];
    })();
  },
};

@Resolver()
class Rooms {
  @Query(() => Boolean)
  ok() {
    return true;
  }

  @Mutation(() => Number, { nullable: true })
  rename(@Arg('name', () => String) @Length({ min: 2 }) _name: string) {
    return ran.push('rename');
  }

  @Authorized()
  @Mutation(() => Number, { nullable: true })
  reset() {
    return ran.push('reset');
  }

  @Authorized()
  @Subscription(() => String, { topics: 'news' })
  news(@Arg('room', () => String) @Length({ min: 2 }) room: string) {
    return room;
  }
}

const authChecker = ({ context }: any) => Boolean(context.user);
const build = (options = {}) => buildValidatedSchema({ resolvers: [Rooms], pubSub, authChecker, ...options });
const ANN = { 'x-user': 'ann' };

test("type-graphql's own buildSchema refuses classes with rules", async () => {
  await expect(buildSchema({ resolvers: [Rooms], pubSub, authChecker })).rejects.toThrow('Call buildValidatedSchema');
});

describe.each(STREAMING)('a decorated subscription on %s', (_name, start) => {
  const inRoom = (room: string) => `subscription { news(room: "${room}") }`;

  test('is authorised, then validated, before its stream opens', async () => {
    const { stream } = await start(await build());
    expect((await stream(inRoom('a'))).map(verdicts)).toEqual([['news: UNAUTHENTICATED']]);
    expect((await stream(inRoom('a'), {}, ANN)).map(verdicts)).toEqual([['news: room TOO_SHORT']]);
    expect(ran).toEqual([]);
    expect(await stream(inRoom('ab'), {}, ANN)).toEqual([{ data: { news: 'ab' } }, { data: { news: 'ab' } }]);
  });

  test('is refused with an error where other fields would be null', async () => {
    const { stream } = await start(await build({ authMode: 'null' }));
    expect([(await stream(inRoom('ab'))).map(verdicts), ran]).toEqual([[['news: FORBIDDEN']], []]);
  });
});

describe.each(TRANSPORTS)('decorated mutations on %s', (_name, start) => {
  test.each([
    ['atomic', { atomic: true }, '', [], ['rename', 'reset']],
    ['a dry run', { dryRun: true }, '@dryRun', ['rename: DRY_RUN', 'reset: DRY_RUN'], []],
  ])('are authorised and validated in advance: %s', async (_mode, options, directive, ofValid, runByValid) => {
    const { send } = await start(await build(options));
    const verdictsFor = async (name: string, headers = {}) =>
      verdicts(await send(`mutation ${directive} { rename(name: "${name}") reset }`, {}, headers));
    expect(await verdictsFor('ab')).toEqual(['rename: NOT_EXECUTED', 'reset: UNAUTHENTICATED']);
    expect(await verdictsFor('a', ANN)).toEqual(['rename: name TOO_SHORT', 'reset: NOT_EXECUTED']);
    expect(ran).toEqual([]);
    expect([await verdictsFor('ab', ANN), ran]).toEqual([ofValid, runByValid]);
  });

  test('refuse a dry run unless the schema opts in', async () => {
    const { errors } = await (await start(await build())).send('mutation @dryRun { rename(name: "ab") }');
    expect([errors!.map(({ message }) => message), ran]).toEqual([['Unknown directive "@dryRun".'], []]);
  });
});
