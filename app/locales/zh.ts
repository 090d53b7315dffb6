import type { Locale } from 'graphql-verdict/engine';
import { zh as shipped } from 'graphql-verdict/locales/zh';

/** The package's Chinese messages, and the service's own by their code or their English text. Model-written. */
export const zh: Locale = {
  ...shipped,
  messages: {
    ...shipped.messages,
    WRONG_PASSWORD: '当前密码不正确。',
    'The daily rate has changed. Check the total, and book again.': '日租金已变更。请核对总价后重新预订。',
    'Must not contain control characters.': '不能包含控制字符。',
    'Keep this on one line.': '请勿换行。',
    'Use only capital letters and digits.': '请仅使用大写字母和数字。',
    'This vehicle is already booked on some of these days.': '该车辆在其中部分日期已被预订。',
    'The driver must be at least 18 years old.': '驾驶人须年满 18 周岁。',
    'Close the rentals of this vehicle first.': '请先结束该车辆的租约。',
    'Ask another administrator to change your role.': '请让其他管理员更改您的角色。',
    'This key was used for another booking.': '该密钥已用于其他预订。',
    LONG_RENTAL: '租期超过 {max} 天，请核对还车日期。',
    'Send at least one valid vehicle.': '请至少提交一辆有效的车辆。',
  },
};
