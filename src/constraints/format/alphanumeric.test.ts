import { testFormat } from '../../../test/support/format';
import { alphanumeric } from './alphanumeric';

testFormat(alphanumeric(), 'INVALID_ALPHANUMERIC', { accepts: ['0', 'R2d2'], refuses: ['a_1', '1.5', '-1', 'é', '٣'] });

testFormat(alphanumeric({ international: true }), 'INVALID_ALPHANUMERIC', {
  accepts: ['R2d2', 'Straße9', 'باب٣', '東京23'],
  refuses: ['é 1', 'é_', 'm²', '½', 'é\u200b'],
});
