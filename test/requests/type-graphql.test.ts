import 'reflect-metadata';
import { useValidation } from 'graphql-verdict/envelop';
import * as v from 'graphql-verdict/type-graphql';
import * as yoga from 'graphql-yoga';
import * as t from 'type-graphql';
import { overSse, testRequests } from './run.cjs';
import { serveYoga } from './servers.cjs';

@t.InputType()
class SeatInput {
  @t.Field(() => t.Int) @v.InRange({ min: 1, max: 30 }) row: number;
  @t.Field(() => String, { nullable: true }) @v.Length({ max: 3 }) label?: string;
}

@t.InputType()
class BookingInput {
  @t.Field(() => String) @v.Email() email: string;
  @t.Field(() => [[SeatInput]]) blocks: SeatInput[][];
  @t.Field(() => [String], { nullable: true }) @v.Length({ min: 2 }) tags?: string[];
}

async function start({ resolvers: { Hall: hall, Query, Mutation, Subscription }, options }) {
  const nullable = { nullable: true };

  @t.ObjectType()
  class Hall {
    @t.Field(() => Boolean, nullable)
    seats(@t.Arg('first', () => t.Int) @v.Positive() _first: number) {
      return hall.seats();
    }
  }

  @t.Resolver()
  class Cinema {
    @t.Query(() => Hall)
    hall() {
      return new Hall();
    }

    @t.Query(() => Boolean, nullable)
    films(@t.Arg('ids', () => [t.ID]) @v.Exists({ lookup: 'films' }) _ids: string[]) {
      return Query.films();
    }

    @t.Mutation(() => Boolean, nullable)
    book(@t.Arg('input', () => BookingInput) _input: BookingInput) {
      return Mutation.book();
    }

    @t.Mutation(() => Boolean, nullable)
    @v.Validate({ provider: 'byRole' })
    reserve(
      @t.Arg('days', () => t.Int) @v.Positive() @v.LessThanOrEqual({ value: 30, groups: ['customer'] }) _days: number,
    ) {
      return Mutation.reserve();
    }

    @t.Mutation(() => Boolean, nullable)
    rate(
      @t.Arg('stars', () => [t.Int]) @v.SkipInvalid() @v.InRange({ max: 5 }) stars: number[],
      @t.Arg('note', () => String, nullable)
      @v.Length({ max: 3, severity: 'warning' })
      @v.Length({ max: 4, severity: 'report' })
      _note?: string,
    ) {
      return Mutation.rate(undefined, { stars });
    }

    @t.Authorized()
    @t.Mutation(() => Boolean, nullable)
    invite(@t.Arg('email', () => String) @v.NotTaken({ lookup: 'users' }) _email: string) {
      return Mutation.invite();
    }

    @t.Subscription(() => Boolean, { nullable: true, subscribe: Subscription.screenings.subscribe })
    screenings(@t.Arg('hall', () => String) @v.Length({ min: 2 }) _hall: string) {
      return true;
    }
  }

  const authChecker = ({ context }) => Boolean(context.user);
  const schema = await v.buildValidatedSchema({
    resolvers: [Cinema],
    authChecker,
    pubSub: yoga.createPubSub(),
    ...options,
  });
  return serveYoga(yoga, schema, [useValidation()]);
}

testRequests({ test, before: beforeAll, after: afterAll }, start, { subscribe: overSse });
