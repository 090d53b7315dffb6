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

describe('a list such as userErrors', () => {
  const options = { prefix: 'input', style: 'brackets' } as const;

  test.each([
    [{ path: ['input', 'rows', '2', '10', 'sku'] }, 'rows[2][10].sku'],
    [{ field: ['input', 'rows', '0'] }, 'rows[0]'],
    [{ field: 'input.rows.0.sku', path: null }, 'rows[0].sku'],
    [{ propertyPath: 'input.rows[2][10].sku' }, 'rows[2][10].sku'],
    [{ propertyPath: 'input.labels["a.b[\\"]"].text' }, 'labels["a.b[\\"]"].text'],
    [{ propertyPath: 'input.labels["2"]' }, 'labels["2"]'],
    [{ path: ['input', 'labels', '007'] }, 'labels["007"]'],
    [{ path: ['input', 'labels', '2'], propertyPath: 'input.labels["2"]' }, 'labels["2"]'],
    [{ path: ['input', 'rows', '2'], propertyPath: 'input.rows[2]' }, 'rows[2]'],
  ])('%j belongs to %s', (entry, name) => {
    expect(toFieldErrors([entry], options)).toStrictEqual({ fields: new Map([[name, [entry]]]), form: [] });
  });

  test('matches an index that came as text', () => {
    const entry = { path: ['rows', '3', 'sku'] };
    expect([...toFieldErrors([entry], { fields: ['rows', 'rows.*.sku'] }).fields.keys()]).toStrictEqual(['rows.3.sku']);
  });

  test('gives the form an entry without a place', () => {
    const entries = [{ field: null }, { path: [] }, { propertyPath: '' }, {}];
    expect(toFieldErrors(entries)).toStrictEqual({ fields: new Map(), form: entries });
  });
});
