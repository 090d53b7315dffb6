import { bridged, checking, problemsOf, taking, warningsOf } from './support';
import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { GraphQLJSON } from 'graphql-scalars';
import { applyValidation } from 'graphql-verdict';
import { classValidator } from 'graphql-verdict/class-validator';
import { createValidator } from 'graphql-verdict/engine';
import { mappingOf } from 'graphql-verdict/type-graphql';
import { Field, InputType, Int } from 'type-graphql';

const Text = () => Field(() => String, { nullable: true });

describe('rules that class-validator skips', () => {
  @InputType()
  class Address {
    @Text() @cv.MinLength(2) city: string;
  }
  @InputType()
  class Unruled {
    @Text() note: string;
  }
  @InputType()
  class Person {
    @Text() @cv.MaxLength(3) name: string;
    @Text() @cv.MaxLength(3) nick: string;
  }
  @InputType()
  class Admin extends Person {
    @Text() @cv.IsString() name: string;
    @Text() @cv.MaxLength(3) @cv.IsOptional() nick: string;
    @Field(() => Address) home: Address;
    @Field(() => Address) @cv.ValidateNested() work: Address;
    @Field(() => Address) @cv.ValidateIf(({ name }) => name === 'Kim') @cv.ValidateNested() bill: Address;
    @Field(() => Unruled, { nullable: true }) other: Unruled;
  }
  const input = { name: 'Kimberly', nick: 'Kimmy', home: { city: 'H' }, work: { city: 'W' }, bill: { city: 'B' } };
  const before = ['input.nick TOO_LONG', 'input.work.city TOO_SHORT'];

  test('run, and are listed once', async () => {
    expect((await (await checking(Admin))(input)).sort()).toStrictEqual([
      'input.home.city TOO_SHORT',
      'input.name TOO_LONG',
      ...before,
    ]);
    const onWarning = jest.fn();
    applyValidation(await bridged([taking(Admin), taking(Admin, 'again'), taking(Person, 'person')], { onWarning }));
    expect(onWarning.mock.calls).toStrictEqual([
      [
        "graphql-verdict: Rules that class-validator skipped now run, and may refuse input that used to pass: Admin.home (no @ValidateNested), Admin.name (inherits maxLength). With cascade: 'explicit', nested inputs need @ValidateNested and overridden rules stay off.",
      ],
    ]);
  });

  test("stay off with cascade: 'explicit'", async () => {
    expect(await (await checking(Admin, { cascade: 'explicit' }))(input)).toStrictEqual(before);
    expect(await warningsOf(taking(Admin), { cascade: 'explicit' })).toStrictEqual([]);
  });

  test('run without a schema too', async () => {
    const onWarning = jest.fn();
    const validator = createValidator({
      mappings: [mappingOf(Admin, Person, { rulesFrom: [classValidator()], onWarning })],
    });
    const found = await validator.validate(input, { type: 'Admin' });
    expect(found.map(({ propertyPath }) => propertyPath).sort()).toStrictEqual([
      'home.city',
      'name',
      'nick',
      'work.city',
    ]);
    expect(onWarning.mock.calls).toStrictEqual([
      [expect.stringContaining('Admin.home (no @ValidateNested), Admin.name (inherits maxLength).')],
    ]);
  });
});

test('decorators that do less than they seem to are named', async () => {
  class Unregistered {
    validate() {
      return false;
    }
  }
  @InputType()
  class Note {
    @Text() text: string;
  }
  class SignedNote extends Note {}
  @InputType()
  class Doubtful {
    @Text() @Transform(({ value }) => value.trim()) @cv.IsEmail() email: string;
    @Text() @Transform(({ value }) => value.trim(), { toPlainOnly: true }) @cv.IsEmail() shown: string;
    @Text() @Type(() => Number) @cv.Min(1) amount: number;
    @Field(() => Int) @Type(() => Number) @cv.Min(1) count: number;
    @Text() @cv.Validate(Unregistered) code: string;
    @Field(() => GraphQLJSON) @cv.ValidateNested() data: unknown;
    @Field(() => Note) @Type(() => SignedNote) @cv.ValidateNested() note: Note;
    @Text() @cv.Matches(/^(\w+ ?)*$/) words: string;
  }
  const others = [
    '@Validate names a class without @ValidatorConstraint, which never runs: Doubtful.code. Add that decorator to the class.',
    "@ValidateNested knows no class for the value, so no rule runs inside it: Doubtful.data. Add class-transformer's @Type, or use an input type.",
    "@Type names another class than the field's input type, whose rules are the ones that run: Doubtful.note. Put the rules on the input type's class.",
    '@Matches has a pattern that can backtrack exponentially, so a short value could stall the server: Doubtful.words. Let each repeated group match a text in one way only.',
  ];
  expect(await warningsOf(taking(Doubtful))).toStrictEqual([
    "Rules judge the input as it was sent, without class-transformer's @Transform or @Type: Doubtful.email, Doubtful.amount. Give classValidator() the option transform: true if resolvers get the transformed values, or transform: false if they do not.",
    ...others,
  ]);
  expect(await warningsOf(taking(Doubtful), {}, { transform: false })).toStrictEqual(others);
});

test('a rule that the GraphQL type makes sure of still counts as a rule', async () => {
  @InputType()
  class Typed {
    @Field(() => String) @cv.IsString() text: string;
  }
  expect(await warningsOf(taking(Typed))).toStrictEqual([]);
});

test.each([
  [
    () => classValidator({ strictGroup: true } as any),
    'classValidator: There is no option "strictGroup". Did you mean "strictGroups"?',
  ],
  [
    () => classValidator({ groups: 'a' } as any),
    'classValidator: The option "groups" is malformed. Give a list of names.',
  ],
  [
    () => classValidator({ whitelist: true } as any),
    'classValidator: There is no option "whitelist". Remove it: GraphQL refuses the fields that the schema lacks. It lets any key into a JSON scalar, so for those use VerdictPipe on Nest, or keep the option validate of type-graphql.',
  ],
  [
    () => bridged([], { rulesFrom: [classValidator] }),
    'options: "rulesFrom" is malformed. Give a list, as in [classValidator()].',
  ],
  [
    () => mappingOf(Date, { rulesForm: [] } as any),
    'mappingOf: There is no option "rulesForm". Did you mean "rulesFrom"?',
  ],
  [
    () => mappingOf(undefined),
    'mappingOf: An argument is no class. Give classes, and then at most one object of options.',
  ],
])('bad options are refused: %#', async (start, problem) => {
  expect(await problemsOf((async () => start())())).toStrictEqual([problem]);
});
