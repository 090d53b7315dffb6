import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Authorized, Ctx, Info, Mutation, Query, Resolver } from 'type-graphql';
import type { Context } from '../context';
import { settleRace } from '../races';
import { Discount } from './discount';

@Resolver()
@Authorized('STAFF')
export class DiscountResolver {
  @Query(() => [Discount])
  discounts(@Ctx() { discounts }: Context): Promise<Discount[]> {
    return discounts.list();
  }

  @Mutation(() => Discount, { description: 'Adds a code that a booking may name.' })
  createDiscount(
    @Arg('input', () => Discount) input: Discount,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<Discount> {
    const taken = { discounts_code_unique: 'input.code' };
    return settleRace(context.discounts.add(input), { taken }, { context, info });
  }
}
