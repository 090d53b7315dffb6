import { type as ark } from 'arktype';
import { fieldsOf } from '../workloads.js';

const RULES = {
  email: () => 'string.email',
  uuid: () => 'string.uuid',
  regex: ({ args: [pattern] }) => pattern,
  length: ({ args: [min, max] }) => `${min} <= string <= ${max}`,
  range: ({ of, args: [min, max] }) => `${min} <= ${of === 'Int' ? 'number.integer' : 'number'} <= ${max}`,
  choice: ({ args: [choices] }) => ark.enumerated(...choices),
  object: ({ of }) => schemaOf(of),
  list: ({ of }) => schemaOf(of).array(),
};

function schemaOf(type) {
  const object = ark(Object.fromEntries(fieldsOf(type).map((field) => [field.name, RULES[field.rule](field)])));
  return type === 'Order' ? object.narrow(({ total, subtotal }) => total >= subtotal) : object;
}

const NONE = [];

export default {
  compile(type) {
    const schema = schemaOf(type);
    return (value) => {
      const result = schema(value);
      return result instanceof ark.errors ? [...result] : NONE;
    };
  },
  pathOf: ({ path }) => [...path].join('.'),
};
