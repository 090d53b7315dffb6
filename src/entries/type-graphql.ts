import { onDecoratorApplied } from '../decorators/applied';
import { hookBuilds } from '../integrations/type-graphql/build-hook';

export * from '../decorators';
export { buildValidatedSchema } from '../integrations/type-graphql/build';
export { mappingOf } from '../integrations/type-graphql/mapping';

// Once a class has a rule, type-graphql's own buildSchema must refuse it rather than ignore the rule.
onDecoratorApplied(hookBuilds);
