import { z } from 'zod';
import { fieldsOf } from '../workloads.js';

const RULES = {
  email: () => z.email(),
  uuid: () => z.uuid(),
  regex: ({ args: [pattern] }) => z.string().regex(pattern),
  length: ({ args: [min, max] }) => z.string().min(min).max(max),
  range: ({ of, args: [min, max] }) => (of === 'Int' ? z.int() : z.number()).min(min).max(max),
  choice: ({ args: [choices] }) => z.enum(choices),
  object: ({ of }) => schemaOf(of),
  list: ({ of }) => z.array(schemaOf(of)),
};

function schemaOf(type) {
  const object = z.object(Object.fromEntries(fieldsOf(type).map((field) => [field.name, RULES[field.rule](field)])));
  return type === 'Order' ? object.refine(({ total, subtotal }) => total >= subtotal) : object;
}

const NONE = [];

export function zodContender(finish) {
  return {
    compile(type) {
      const schema = finish(schemaOf(type));
      return (value) => schema.safeParse(value).error?.issues ?? NONE;
    },
    pathOf: ({ path }) => path.join('.'),
  };
}

export default zodContender((schema) => schema);
