// test/requests/schema.graphql in Nest's two spellings.
import { UseGuards } from '@nestjs/common';
import * as nest from '@nestjs/graphql';
import * as rules from 'graphql-verdict/nestjs';
import { SignedIn } from './server';

const { Args, Field, ID, InputType, Int, Mutation, ObjectType, Query, ResolveField, Resolver, Subscription } = nest;
const { Email, Exists, InRange, Length, LessThanOrEqual, NotTaken, Positive, SkipInvalid, Validate } = rules;

@InputType()
class SeatInput {
  @Field(() => Int) @InRange({ min: 1, max: 30 }) row: number;
  @Field({ nullable: true }) @Length({ max: 3 }) label?: string;
}

@InputType()
class BookingInput {
  @Field() @Email() email: string;
  @Field(() => [[SeatInput]]) blocks: SeatInput[][];
  @Field(() => [String], { nullable: true }) @Length({ min: 2 }) tags?: string[];
}

@ObjectType()
class Hall {}

const flag = [() => Boolean, { nullable: true }] as const;

export function codeFirst(backend) {
  @Resolver(() => Hall)
  class Cinema {
    @ResolveField(...flag)
    seats(@Args('first', { type: () => Int }) @Positive() _first: number) {
      return backend.Hall.seats();
    }
    @Query(() => Hall)
    hall() {
      return backend.Query.hall();
    }
    @Query(...flag)
    films(@Args('ids', { type: () => [ID] }) @Exists({ lookup: 'films' }) _ids: string[]) {
      return backend.Query.films();
    }
    @Mutation(...flag)
    book(@Args('input') _input: BookingInput) {
      return backend.Mutation.book();
    }
    @Mutation(...flag)
    @Validate({ provider: 'byRole' })
    reserve(
      @Args('days', { type: () => Int }) @Positive() @LessThanOrEqual({ value: 30, groups: ['customer'] }) _n: number,
    ) {
      return backend.Mutation.reserve();
    }
    @Mutation(...flag)
    rate(
      @Args('stars', { type: () => [Int] }) @SkipInvalid() @InRange({ max: 5 }) stars: number[],
      @Args('note', { nullable: true })
      @Length({ max: 3, severity: 'warning' })
      @Length({ max: 4, severity: 'report' })
      _note?: string,
    ) {
      return backend.Mutation.rate(undefined, { stars });
    }
    @Mutation(...flag)
    @UseGuards(SignedIn)
    invite(@Args('email') @NotTaken({ lookup: 'users' }) _email: string) {
      return backend.Mutation.invite();
    }
    @Subscription(...flag)
    screenings(@Args('hall') @Length({ min: 2 }) _hall: string) {
      return backend.Subscription.screenings.subscribe();
    }
  }
  return Cinema;
}

export function schemaFirst(backend) {
  @Resolver('Hall')
  class Cinema {
    @ResolveField() seats(@Args('first') _first) {
      return backend.Hall.seats();
    }
    @Query() hall() {
      return backend.Query.hall();
    }
    @Query() films(@Args() _args) {
      return backend.Query.films();
    }
    @Mutation() book(@Args('input') _input) {
      return backend.Mutation.book();
    }
    @Mutation() reserve() {
      return backend.Mutation.reserve();
    }
    @Mutation() rate(@Args() args) {
      return backend.Mutation.rate(undefined, args);
    }
    @Mutation('invite') @UseGuards(SignedIn) sendInvitation() {
      return backend.Mutation.invite();
    }
    @Subscription() screenings() {
      return backend.Subscription.screenings.subscribe();
    }
  }
  return Cinema;
}
