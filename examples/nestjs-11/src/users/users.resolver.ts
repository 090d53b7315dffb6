import { Args, Mutation, Query, Resolver } from '@nestjs/graphql';
import { UsersService, type CreateUserInput, type User } from './users.service';

@Resolver('User')
export class UsersResolver {
  constructor(private readonly service: UsersService) {}

  @Query()
  users(@Args('first') first: number): User[] {
    return this.service.list(first);
  }

  @Mutation()
  createUser(@Args('input') input: CreateUserInput): User {
    return this.service.create(input);
  }
}
