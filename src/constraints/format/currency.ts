import { defineFormat } from './define-format';
import { hasDisplayName } from './display-names';

const CODE = /^[A-Z]{3}$/;
/** Metals, units of account, the code for testing and the one for "no currency". */
const NOT_MONEY = /^X(?:AG|AU|PD|PT|B[A-D]|DR|SU|UA|TS|XX)$/;

export const currency = defineFormat({
  name: 'currency',
  description: 'An ISO 4217 currency code, current or withdrawn, such as EUR.',
  example: { passes: 'EUR', fails: 'EURO' },
  message: 'Enter a currency code, such as EUR.',
  describe: () => 'An ISO 4217 currency code, such as EUR.',
  schemaOrg: 'currency',
  keywords: () => ({ pattern: CODE.source }),
  accepts: (text) => CODE.test(text) && !NOT_MONEY.test(text) && hasDisplayName('currency', text),
});
