import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Authorized, Ctx, Info, Mutation, Query, Resolver } from 'type-graphql';
import type { Context } from '../context';
import { settleRace } from '../races';
import { TextField } from './text-field';

@Resolver()
@Authorized('STAFF')
export class TextFieldResolver {
  @Query(() => [TextField])
  textFields(@Ctx() { textFields }: Context): Promise<TextField[]> {
    return textFields.list();
  }

  @Mutation(() => TextField)
  createTextField(
    @Arg('input', () => TextField) input: TextField,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<TextField> {
    const taken = { text_fields_label_unique: 'input.label' };
    return settleRace(context.textFields.add(input), { taken }, { context, info });
  }
}
