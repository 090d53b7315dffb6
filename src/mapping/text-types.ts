import type { OptionType } from '../core/option';
import { numberOf, type Text } from './tree';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Does not match `007` or `+4930`, which are more likely a code and a phone number than numbers. */
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const KEYWORD = /^(?:true|false|null)$/i;

function keywordOr(text: string): unknown {
  return KEYWORD.test(text) ? JSON.parse(text.toLowerCase()) : text;
}

/** Gives XML text the type that its option asks for. Text that does not fit stays text, to be refused as such. */
export function typedText(
  { value, writtenAs }: Pick<Text, 'value' | 'writtenAs'>,
  type: OptionType,
  symfony: boolean,
): unknown {
  if (type === 'boolean') return value === '1' || value === '0' ? value === '1' : keywordOr(value);
  if (type === 'int' || type === 'number' || (type === 'bound' && writtenAs !== 'cdata'))
    return DECIMAL.test(value) ? numberOf(value) : keywordOr(value);
  if (type !== 'value' || writtenAs === 'cdata' || (symfony && writtenAs === 'value')) return value;
  return PLAIN_DECIMAL.test(value) ? numberOf(value) : keywordOr(value);
}
