import 'reflect-metadata';
import { MinLength } from 'class-validator';
import { classValidator } from 'graphql-verdict/class-validator';
import { buildValidatedSchema, Email } from 'graphql-verdict/type-graphql';
import { Arg, Field, InputType, Query, Resolver } from 'type-graphql';
import { ask, decorate, decorateMethod, warningsAs } from './report.mjs';

export async function tryTypeGraphQL(...labelDecorators) {
  class TagInput {}
  decorate(TagInput, 'label', String, Field(), MinLength(3), ...labelDecorators);
  decorate(TagInput, 'owner', String, Field(), Email());
  InputType('TagInput')(TagInput);

  class Tags {
    tag() {
      return true;
    }
  }
  decorateMethod(
    Tags,
    'tag',
    TagInput,
    Arg('input'),
    Query(() => Boolean),
  );
  Resolver()(Tags);

  for (const transform of [true, undefined]) {
    const title = `type-graphql, transform ${transform}`;
    const options = { resolvers: [Tags], rulesFrom: [classValidator({ transform })], onWarning: warningsAs(title) };
    await ask(title, await buildValidatedSchema(options), '{ tag(input: { label: " x ", owner: "kim" }) }');
  }
}
