import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { fieldsOf } from '../workloads.js';

const RULES = {
  email: () => ({ type: 'string', format: 'email' }),
  uuid: () => ({ type: 'string', format: 'uuid' }),
  regex: ({ args: [pattern] }) => ({ type: 'string', pattern: pattern.source }),
  length: ({ args: [minLength, maxLength] }) => ({ type: 'string', minLength, maxLength }),
  range: ({ of, args: [minimum, maximum] }) => ({ type: of === 'Int' ? 'integer' : 'number', minimum, maximum }),
  choice: ({ args: [choices] }) => ({ enum: choices }),
  object: ({ of }) => schemaOf(of),
  list: ({ of }) => ({ type: 'array', items: schemaOf(of) }),
};

function schemaOf(type) {
  const properties = Object.fromEntries(fieldsOf(type).map((field) => [field.name, RULES[field.rule](field)]));
  if (type === 'Order') properties.total.allOf = [{ minimum: { $data: '1/subtotal' } }];
  return { type: 'object', required: Object.keys(properties), properties };
}

const NONE = [];

export default {
  compile(type) {
    const validate = addFormats(new Ajv({ allErrors: true, $data: true })).compile(schemaOf(type));
    return (value) => (validate(value) ? NONE : validate.errors);
  },
  pathOf: ({ instancePath }) => instancePath.slice(1).replaceAll('/', '.'),
};
