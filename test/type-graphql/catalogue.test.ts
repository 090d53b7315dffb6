import * as entry from 'graphql-verdict/type-graphql';
import { createCatalogue } from '../../src/constraints/catalogue';
import { decoratorsOf } from '../../src/decorators/applied';
import { decoratorName } from '../../src/decorators/names';

const {
  buildValidatedSchema,
  createDecorator,
  GroupProvider,
  GroupSequence,
  mappingOf,
  RulesOf,
  Stored,
  Validate,
  ...decorators
} = entry;

test('each constraint has its decorator, unless it stands only inside another', () => {
  const constraintOf = (decorator: any) => {
    class Target {}
    decorator()(Target.prototype, 'value');
    return (decoratorsOf(Target)[0] as any).rule.definition.name;
  };
  const names = [...createCatalogue().values()].filter(({ onlyInside }) => !onlyInside).map(({ name }) => name);
  expect(Object.fromEntries(Object.entries(decorators).map(([name, one]) => [name, constraintOf(one)]))).toEqual(
    Object.fromEntries(names.map((name) => [decoratorName(name), name])),
  );
});
