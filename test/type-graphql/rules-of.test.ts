import { build, problemsOf, taking, verdict, verdictOf } from './support';
import { MinLength } from 'class-validator';
import { classValidator } from 'graphql-verdict/class-validator';
import { createValidator } from 'graphql-verdict/engine';
import { mappingOf, NotBlank, RulesOf, Trim } from 'graphql-verdict/type-graphql';
import { Field, InputType } from 'type-graphql';

@InputType()
class Titled {
  @Field() @Trim() @NotBlank() title: string;
}

@InputType()
class CreatePost extends Titled {
  @Field() @MinLength(3) slug: string;
}

@InputType()
@RulesOf(() => CreatePost, { partial: true })
class UpdatePost {
  @Field({ nullable: true }) title?: string;
  @Field({ nullable: true }) slug?: string;
}

const rulesFrom = [classValidator()];
const QUERY = '{ a: take(input: {}) b: take(input: { title: " ", slug: "a" }) }';

test('a class takes inherited rules from one that is not in the schema', async () => {
  expect(await verdict(await build(taking(UpdatePost)), QUERY)).toEqual(['input.title IS_BLANK']);
});

test("it takes class-validator's rules too, and start-up says when it cannot", async () => {
  const schema = await build(taking(UpdatePost), { rulesFrom, orphanedTypes: [CreatePost] });
  expect(await verdict(schema, QUERY)).toEqual(['input.title IS_BLANK', expect.stringMatching(/^input\.slug /)]);
  expect(await problemsOf(build(taking(UpdatePost), { rulesFrom }))).toEqual([
    'UpdatePost: @RulesOf names CreatePost, which is not in the schema, so rulesFrom does not read it. Use it in an argument, or list it in `orphanedTypes`.',
  ]);
});

test('what both classes inherit runs once', async () => {
  @InputType()
  @RulesOf(() => CreatePost)
  class CopyPost extends Titled {}
  expect(await verdict(await build(taking(CopyPost)), '{ take(input: { title: " " }) }')).toEqual([
    'input.title IS_BLANK',
  ]);
});

test('it works without a schema', async () => {
  const validator = createValidator({ mappings: [mappingOf(UpdatePost)] });
  const violations = await validator.validate({ title: ' ' }, { type: 'UpdatePost' });
  expect(verdictOf({ errors: [{ extensions: { violations } }] })).toEqual(['title IS_BLANK']);
});

test('a class in place of a function stops start-up', async () => {
  @InputType()
  @RulesOf(CreatePost)
  class Eager {
    @Field() title: string;
  }
  expect(await problemsOf(build(taking(Eager)))).toEqual([
    'Eager: @RulesOf names no class. Write @RulesOf(() => CreatePostInput).',
  ]);
});
