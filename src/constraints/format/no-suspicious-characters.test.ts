import { megabyte, testFormat } from '../../../test/support/format';
import { noSuspiciousCharacters } from './no-suspicious-characters';

testFormat(noSuspiciousCharacters(), 'INVALID_NO_SUSPICIOUS_CHARACTERS', {
  accepts: [
    'plain text 42\n',
    'Zoë Müller 😀',
    'Nguyễn',
    'Иван 7',
    'Ελένη',
    'Tokyo 東京タワーへ',
    'Seoul 서울 市',
    'abc مرحبا ١٢',
    'हिन्दी',
    'z\u0307',
    'i\u0301\u0307',
    megabyte('é'),
    megabyte('東a'),
  ],
  refuses: [
    'p\u0430ypal',
    'g\u03bf\u03bfgle',
    'a\u13aa',
    'яπ',
    'タ서',
    'aשم',
    '1١',
    '١۱',
    '𝟎𝟘',
    'é\u0301',
    'e\u0301\u0323\u0301',
    'i\u0307',
    'l\u0323\u0307',
    megabyte('\u0301\u0323', 'a'),
  ],
});
