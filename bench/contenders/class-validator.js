import { plainToInstance, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { fromProject } from '../project.js';
import { fieldsOf, TYPES } from '../workloads.js';

fromProject('reflect-metadata');

const RULES = {
  email: () => [cv.IsEmail()],
  uuid: () => [cv.IsUUID()],
  regex: ({ args: [pattern] }) => [cv.Matches(pattern)],
  length: ({ args: [min, max] }) => [cv.Length(min, max)],
  range: ({ of, args: [min, max] }) => [of === 'Int' ? cv.IsInt() : cv.IsNumber(), cv.Min(min), cv.Max(max)],
  choice: ({ args: [choices] }) => [cv.IsIn(choices)],
  object: () => [cv.ValidateNested()],
  list: () => [cv.ValidateNested({ each: true })],
};

export function decoratorsOf(field) {
  const validator = { validate: (total, { object }) => total >= object.subtotal };
  return [
    ...RULES[field.rule](field),
    ...(field.name === 'total' ? [cv.ValidateBy({ name: 'coversSubtotal', validator })] : []),
  ];
}

const classes = Object.fromEntries(Object.keys(TYPES).map((type) => [type, class {}]));
for (const [type, { prototype }] of Object.entries(classes)) {
  for (const field of fieldsOf(type)) {
    for (const decorate of decoratorsOf(field)) decorate(prototype, field.name);
    if (field.of in classes) Type(() => classes[field.of])(prototype, field.name);
  }
}

function flatten(errors, above) {
  return errors.flatMap(({ property, constraints = {}, children }) => [
    ...Object.values(constraints).map((message) => ({ path: [...above, property], message })),
    ...flatten(children, [...above, property]),
  ]);
}

export default {
  // Making the instances is not timed.
  adapt: (type, payload) => plainToInstance(classes[type], payload),
  compile: () => (instance) => flatten(cv.validateSync(instance), []),
  pathOf: ({ path }) => path.join('.'),
};
