import { isKnownZone } from './time-zones';

test('neither unknown zones nor other letter cases keep a real zone out of the cache', () => {
  for (let index = 0; index < 1100; index++) {
    const inOtherCase = [...'europe/amsterdam'].map((letter, at) =>
      (index >> at) & 1 ? letter.toUpperCase() : letter,
    );
    expect([isKnownZone(`Mars/Base${index}`), isKnownZone(inOtherCase.join(''))]).toEqual([false, true]);
  }
  const made = jest.spyOn(Intl, 'DateTimeFormat');
  expect(['Asia/Tokyo', 'Asia/Tokyo', 'asia/tokyo'].map(isKnownZone)).toEqual([true, true, true]);
  expect(made).toHaveBeenCalledTimes(1);
  made.mockRestore();
});
