import { ref } from '../../core/reference';
import { createValidator } from '../../engine/validator';
import { bic } from './bic';
import { cardScheme } from './card-scheme';
import { phone } from './phone';
import { week } from './week';

const other = ref('other');

test.each([
  ['bic shares the country of the IBAN', bic({ iban: other }), 'ABCDFRPP', 'FR76', []],
  ['bic refuses another country', bic({ iban: other }), 'ABCDDEFF', 'FR76', [['INVALID_BIC', {}]]],
  ['bic stands alone without an IBAN', bic({ iban: other }), 'ABCDDEFF', null, []],
  ['phone reads a national number', phone({ defaultCountry: other }), '0612345678', 'FR', []],
  ['phone ignores an unknown country', phone({ defaultCountry: other }), '+33612345678', 'constructor', []],
  ['cardScheme takes the chosen scheme', cardScheme({ schemes: other }), '4000000000000000', 'VISA', []],
  ['week meets its bound', week({ min: other }), '2026-W07', '2026-W07', []],
  [
    'week meets no malformed bound',
    week({ max: other }),
    '2026-W07',
    'soon',
    [['INVALID_WEEK', { refs: { max: 'other' } }]],
  ],
])('%s', async (_name, rule, value, sibling, expected) => {
  const validator = createValidator({ mappings: [{ Form: { properties: { value: [rule] } } }] });
  const violations = await validator.validate({ value, other: sibling }, { type: 'Form' });
  expect(violations.map(({ code, params }) => [code, params])).toStrictEqual(expected);
});
