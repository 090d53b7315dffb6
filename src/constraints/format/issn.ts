import { passesMod11 } from './check-digits';
import { defineFormat } from './define-format';

function formOf({ caseSensitive, requireHyphen }: { caseSensitive: boolean; requireHyphen: boolean }): string {
  return `^[0-9]{4}-${requireHyphen ? '' : '?'}[0-9]{3}[0-9X${caseSensitive ? '' : 'x'}]$`;
}

export const issn = defineFormat({
  name: 'issn',
  description: 'An ISSN.',
  example: { passes: '0378-5955', fails: '0378-5956' },
  options: {
    caseSensitive: { type: 'boolean', default: false, fixed: true, description: 'Refuses a final lower-case `x`.' },
    requireHyphen: { type: 'boolean', default: false, fixed: true, description: 'Needs the hyphen in the middle.' },
  },
  message: 'Enter a valid ISSN, such as 2434-561X.',
  schemaOrg: 'issn',
  describe: ({ requireHyphen }) => (requireHyphen ? 'An ISSN, with its hyphen.' : 'An ISSN.'),
  keywords: (options) => ({ pattern: formOf(options) }),
  prepare: (options) => new RegExp(formOf(options)),
  accepts: (text, form) => form.test(text) && passesMod11(text.replace('-', '').toUpperCase()),
});
