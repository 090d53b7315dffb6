import { build, execute } from './support';
import { Length } from 'graphql-verdict/type-graphql';
import { Arg, Authorized, createUnionType, Field, Mutation, ObjectType, Resolver } from 'type-graphql';

@ObjectType()
class Renamed {
  @Field(() => String)
  name!: string;
}

@ObjectType()
class Rejected {
  @Field(() => [String])
  codes!: string[];
}

const Outcome = createUnionType({ name: 'RenameOutcome', types: () => [Renamed, Rejected] });

@Resolver()
class Renaming {
  @Authorized()
  @Mutation(() => Outcome, { nullable: true })
  rename(@Arg('name', () => String) @Length({ min: 2 }) name: string) {
    return Object.assign(new Renamed(), { name });
  }
}

test.each([
  ['a valid name', 'Al', 'kim', { name: 'Al' }],
  ['an invalid name', 'A', 'kim', { codes: ['TOO_SHORT'] }],
  ['a refused caller', 'A', undefined, null],
])("onViolations may give an instance of a union's member: %s", async (_name, name, user, rename) => {
  const schema = await build(Renaming, {
    authChecker: ({ context }) => Boolean(context.user),
    authMode: 'null',
    onViolations: (violations) => Object.assign(new Rejected(), { codes: violations.map(({ code }) => code) }),
  });
  const source = `mutation { rename(name: "${name}") { ... on Renamed { name } ... on Rejected { codes } } }`;
  expect(await execute(schema, source, { user })).toEqual({ data: { rename } });
});
