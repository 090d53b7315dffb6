import { testFormat } from '../../../test/support/format';
import { language } from './language';

testFormat(language(), 'INVALID_LANGUAGE', {
  accepts: ['de', 'tl', 'no', 'haw', 'fil'],
  refuses: ['DE', 'deu', 'xx', 'iw', 'mul', 'de-CH', 'de\n'],
});
testFormat(language({ alpha3: true }), 'INVALID_LANGUAGE', {
  accepts: ['deu', 'zho', 'haw'],
  refuses: ['de', 'ger', 'DEU', 'qqq', 'und'],
});
