import { ref } from 'graphql-verdict/engine';
import { InRange, Length, LessThanOrEqual, NotTaken, PositiveOrZero } from 'graphql-verdict/type-graphql';
import { Field, InputType, Int, ObjectType } from 'type-graphql';
import { SingleLine } from '../constraints';

const LONGEST = 1000;

@ObjectType({ description: 'A text field that staff define for their own forms.' })
@InputType('TextFieldInput')
export class TextField {
  @Field(() => String)
  @SingleLine({ max: 60 })
  @NotTaken({ lookup: 'textFieldByLabel' })
  label!: string;

  @Field(() => Int)
  @PositiveOrZero()
  @LessThanOrEqual({ value: ref('maxLength') })
  minLength!: number;

  @Field(() => Int)
  @InRange({ min: 1, max: LONGEST })
  maxLength!: number;

  @Field(() => String, { nullable: true })
  @Length({ min: ref('minLength'), max: ref('maxLength') })
  @SingleLine({ max: LONGEST, allowBlank: true })
  defaultValue?: string | null;
}
