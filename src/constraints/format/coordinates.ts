import { defineBuiltIn, type Constraint } from '../../core/define';
import { DECIMAL_NOTATION } from '../../values/numbers';
import { ALLOW_EMPTY } from './define-format';

/** Decimal degrees, or the form in which JavaScript prints a very small number. */
const NUMERAL = /^[+-]?(?:([0-9]{1,3})(?:\.([0-9]+))?|[0-9](?:\.[0-9]+)?e-[0-9]+)$/;

/** Text goes by its digits: as a number, 90.00000000000000000001 would round into the range. */
function isWithin(value: number | string, limit: number): boolean {
  if (typeof value === 'number') return Math.abs(value) <= limit;
  const [numeral, whole = '0', fraction = ''] = NUMERAL.exec(value) ?? [];
  return numeral !== undefined && (Number(whole) < limit || (Number(whole) === limit && !/[1-9]/.test(fraction)));
}

function defineCoordinate(name: string, limit: number): Constraint<{ allowEmpty: typeof ALLOW_EMPTY }> {
  const code = `INVALID_${name.toUpperCase()}`;
  const inWords = `${name} from -${limit} to ${limit}`;
  return defineBuiltIn({
    name,
    description: `A ${inWords} in decimal degrees, as a number or as text.`,
    example: { passes: limit - 0.5, fails: limit + 0.5 },
    appliesTo: ['number', 'string'],
    notation: () => DECIMAL_NOTATION,
    options: { allowEmpty: ALLOW_EMPTY },
    messages: { [code]: `Enter a ${inWords}.` },
    describe: ({ allowEmpty }) => `A ${inWords}.${allowEmpty ? ' May be empty.' : ''}`,
    jsonSchema: ({ allowEmpty }) => ({
      minimum: -limit,
      maximum: limit,
      pattern: `${allowEmpty ? '^$|' : ''}${NUMERAL.source}`,
      'x-schema-org': `https://schema.org/${name}`,
    }),
    check: (value, { allowEmpty }) => ((value === '' ? allowEmpty : isWithin(value, limit)) ? undefined : { code }),
  });
}

export const latitude = /* @__PURE__ */ defineCoordinate('latitude', 90);
export const longitude = /* @__PURE__ */ defineCoordinate('longitude', 180);
