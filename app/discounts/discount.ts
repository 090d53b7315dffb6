import { lessThanOrEqual } from 'graphql-verdict/engine';
import { NotTaken, Positive, Regex, When } from 'graphql-verdict/type-graphql';
import { Field, InputType, Int, ObjectType, registerEnumType } from 'type-graphql';

const DiscountType = { PERCENT: 'PERCENT', FIXED: 'FIXED' } as const;
type DiscountType = keyof typeof DiscountType;
registerEnumType(DiscountType, { name: 'DiscountType' });

@ObjectType()
@InputType('DiscountInput')
export class Discount {
  @Field(() => String)
  @Regex({ pattern: '^[A-Z0-9]{3,20}$', message: 'Use 3 to 20 capital letters or digits.' })
  @NotTaken({ lookup: 'discountByCode' })
  code!: string;

  @Field(() => DiscountType)
  type!: DiscountType;

  @Field(() => Int, { description: 'A percentage, or cents.' })
  @Positive()
  @When({ expression: "this.type == 'PERCENT'", constraints: [lessThanOrEqual({ value: 100 })] })
  value!: number;
}
