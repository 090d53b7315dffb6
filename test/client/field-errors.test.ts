import { toFieldErrors } from 'graphql-verdict/client';

const quantity = { path: ['input', 'items', 2, 'quantity'] };
const whole = { path: ['input'] };
const other = { path: ['id'] };

test.each([
  ['keeps the whole path by default', {}, { 'input.items.2.quantity': [quantity], input: [whole], id: [other] }, []],
  ['strips a prefix', { prefix: 'input' }, { 'items.2.quantity': [quantity] }, [whole, other]],
  ['writes brackets', { prefix: 'input', style: 'brackets' }, { 'items[2].quantity': [quantity] }, [whole, other]],
  [
    'matches any index',
    { prefix: 'input', fields: ['items', 'items.*.quantity'] },
    { 'items.2.quantity': [quantity] },
    [whole, other],
  ],
  ['falls back on the field around', { prefix: 'input', fields: ['items'] }, { items: [quantity] }, [whole, other]],
  ['gives the form what has no field', { prefix: 'input', fields: ['name'] }, {}, [quantity, whole, other]],
  [
    'renames',
    { prefix: 'input', rename: { 'input.items': 'lines', id: 'order' } },
    { 'lines.2.quantity': [quantity], order: [other] },
    [whole],
  ],
  ['gathers violations of one field', { fields: ['input'] }, { input: [quantity, whole] }, [other]],
])('toFieldErrors %s', (_name, options: any, fields, form) => {
  expect(toFieldErrors([quantity, whole, other], options)).toEqual({ fields: new Map(Object.entries(fields)), form });
});
