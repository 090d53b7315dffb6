import { Email, Length, NotTaken } from 'graphql-verdict/type-graphql';
import { Arg, Field, InputType, Mutation, Query, Resolver } from 'type-graphql';

export const users = new Map<string, { email: string }>();

@InputType()
class SignUpInput {
  @Field()
  @Email()
  @NotTaken({ lookup: 'userByEmail' })
  email!: string;

  @Field()
  @Length({ min: 12 })
  password!: string;
}

@Resolver()
export class UserResolver {
  @Query(() => [String])
  users(): string[] {
    return [...users.keys()];
  }

  // Runs only for valid input.
  @Mutation(() => String, { nullable: true })
  signUp(@Arg('input') { email }: SignUpInput): string {
    users.set(email, { email });
    return email;
  }
}
