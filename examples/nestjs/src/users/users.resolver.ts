import { Args, ID, Int, Mutation, Query, Resolver } from '@nestjs/graphql';
import { InRange } from 'graphql-verdict/nestjs';
import { CreateUserInput, UpdateUserInput, User } from './user.js';
import { UsersService } from './users.service.js';

@Resolver(() => User)
export class UsersResolver {
  constructor(private readonly service: UsersService) {}

  @Query(() => [User])
  users(@Args('first', { type: () => Int }) @InRange({ min: 1, max: 100 }) first: number): User[] {
    return this.service.list(first);
  }

  @Mutation(() => User)
  createUser(@Args('input') input: CreateUserInput): User {
    return this.service.create(input);
  }

  @Mutation(() => User)
  updateUser(@Args('id', { type: () => ID }) id: string, @Args('input') input: UpdateUserInput): User {
    return this.service.update(id, input);
  }
}
