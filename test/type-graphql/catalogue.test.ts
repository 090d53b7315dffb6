import * as entry from 'graphql-verdict/type-graphql';
import { createCatalogue } from '../../src/constraints/catalogue';
import { marksOf } from '../../src/integrations/type-graphql/marks';
import { decoratorName } from '../../src/integrations/type-graphql/misplaced';

const { buildValidatedSchema, createDecorator, GroupProvider, GroupSequence, mappingOf, Validate, ...decorators } =
  entry;

test('each constraint has its decorator, unless it stands only inside another', () => {
  const constraintOf = (decorator: any) => {
    class Target {}
    decorator()(Target.prototype, 'value');
    return (marksOf(Target)[0] as any).rule.definition.name;
  };
  const names = [...createCatalogue().values()].filter(({ onlyInside }) => !onlyInside).map(({ name }) => name);
  expect(Object.fromEntries(Object.entries(decorators).map(([name, one]) => [name, constraintOf(one)]))).toEqual(
    Object.fromEntries(names.map((name) => [decoratorName(name), name])),
  );
});
