import { megabyte, testFormat } from '../../../test/support/format';
import { locale } from './locale';

const canonical = ['de', 'de_CH', 'zh_Hant_TW', 'zh_CN', 'es_419', 'fil_PH', 'nb_NO', 'en_US_POSIX'];
const otherSpellings = ['de-CH', 'DE_ch', 'de_CH.UTF-8', 'zh-hant'];

testFormat(locale(), 'INVALID_LOCALE', {
  accepts: [...canonical, ...otherSpellings],
  refuses: ['xx', 'de_ZZ', 'de_Cyrl', 'de_CH_CH', 'de_', 'und', 'de-u-nu-arab', 'de\n', megabyte('-CH', 'de')],
});
testFormat(locale({ canonicalize: false }), 'INVALID_LOCALE', { accepts: canonical, refuses: otherSpellings });
