import { passesLuhn } from './check-digits';
import { defineFormat } from './define-format';

export const luhn = defineFormat({
  name: 'luhn',
  description: 'Digits that end in a Luhn check digit, as a card number does.',
  example: { passes: '79927398713', fails: '79927398710' },
  message: 'Check the number for typing mistakes, and use digits only.',
  keywords: () => ({ pattern: '^[0-9]+$' }),
  accepts: (text) => !/\D/.test(text) && /[1-9]/.test(text) && passesLuhn(text),
});
