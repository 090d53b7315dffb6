import { lessThanOrEqual } from 'graphql-verdict/engine';
import { NotTaken, Positive, When } from 'graphql-verdict/type-graphql';
import { Field, InputType, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Identifier } from '../constraints';

const DiscountType = { PERCENT: 'PERCENT', FIXED: 'FIXED' } as const;
type DiscountType = keyof typeof DiscountType;
registerEnumType(DiscountType, { name: 'DiscountType' });

@ObjectType()
@InputType('DiscountInput')
export class Discount {
  @Field(() => String)
  @Identifier({ min: 3, max: 20 })
  @NotTaken({ lookup: 'discountByCode' })
  code!: string;

  @Field(() => DiscountType)
  type!: DiscountType;

  @Field(() => Int, { description: 'A percentage, or cents.' })
  @Positive()
  @When({ expression: "this.type == 'PERCENT'", constraints: [lessThanOrEqual({ value: 100 })] })
  value!: number;
}
