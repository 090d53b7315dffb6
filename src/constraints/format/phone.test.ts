import { faultOf, megabyte, messagesOf, testFormat } from '../../../test/support/format';
import { phone } from './phone';

testFormat(phone(), 'INVALID_PHONE', {
  accepts: ['+33612345678', '+1 (202) 555-0123', '(+49) 30 901820'],
  refuses: [
    '0612345678',
    '+3361234',
    '+999123456789',
    'call +33612345678',
    '+33612345678 ext. 1',
    '+33612345678\n',
    megabyte('1', '+'),
  ],
});
testFormat(phone({ defaultCountry: 'FR', countries: ['FR', 'DE'] }), 'INVALID_PHONE', {
  accepts: ['06 12 34 56 78', '+4930901820'],
  refuses: ['+12025550123', '06 12'],
});

test('asks for the country code where it is missing', () => {
  expect(messagesOf('0612345678', phone())).toStrictEqual([
    'Enter a valid phone number, starting with + and the country code.',
  ]);
});

test('finds fault with an unknown country', () => {
  expect(faultOf(phone({ countries: ['UK'] })).cause).toBe('No numbering plan is known for "UK".');
});

test('says what to install when the library is missing', () => {
  jest.doMock('libphonenumber-js/max', () => {
    throw new Error('Cannot find module');
  });
  jest.isolateModules(() => {
    expect(faultOf(phone())).toStrictEqual({
      cause: 'phone needs libphonenumber-js, which could not be loaded.',
      mend: 'Run "npm install libphonenumber-js".',
    });
  });
  jest.dontMock('libphonenumber-js/max');
});
