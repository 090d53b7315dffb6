import { Field, ID, InputType, ObjectType, PartialType, PickType } from '@nestjs/graphql';
import { Email, Length, NotNull, NotTaken } from 'graphql-verdict/nestjs';

@ObjectType()
export class User {
  @Field(() => ID)
  id!: string;

  @Field()
  email!: string;

  @Field()
  name!: string;
}

@InputType()
export class CreateUserInput {
  @Field()
  @Email()
  @NotTaken({ lookup: 'users' })
  email!: string;

  @Field()
  @NotNull()
  @Length({ min: 2, max: 40 })
  name!: string;
}

/** `name` may be left out, but may not be null. */
@InputType()
export class UpdateUserInput extends PartialType(PickType(CreateUserInput, ['name'])) {}
