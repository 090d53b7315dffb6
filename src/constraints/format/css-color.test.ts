import { megabyte, messagesOf, testFormat } from '../../../test/support/format';
import { cssColor } from './css-color';

testFormat(cssColor(), 'INVALID_CSS_COLOR', {
  accepts: [
    'rgb(100% 0% 50.5%)',
    'RGB( 1 ,2, 3 )',
    'hsl(120deg 50% 50% / 25%)',
    'rgb(1 2 3/.5)',
    'AccentColor',
    'rgba(1, 2, 3)',
    'rgb(+1 2e1 30% / none)',
    'rgb(1%2%3%)',
    'hsl(-400, 0%, 0%)',
    'hsla(1.5rad 20 none)',
    'hsl(100grad, 1%, 2%, 50%)',
  ],
  refuses: [
    '#12345',
    '123456',
    '#ggg',
    'red\n',
    'constructor',
    'blac\u212a',
    'rgb(256, 0, 0)',
    'rgb(-1, 0, 0)',
    'rgb(1, 2)',
    'rgb(1 2 3 0.5)',
    'rgb(1, 2 3)',
    'rgb(1, 2, 3, 1, 1)',
    'rgb(1%, 2, 3)',
    'rgb(none, 2, 3)',
    'rgb(1deg 2 3)',
    'rgb(1 2 3 /)',
    'rgba(1, 2, 3, 1.1)',
    'hsl(10% 0% 0%)',
    'hwb(0, 0%, 0%)',
    'oklch(2 0.1 20)',
    'color(1 0 0)',
    'color(cmyk 1 0 0)',
    'hsl(0, 101%, 0%)',
    'hsl(0, 0, 0)',
    megabyte(' ', 'rgb(', ')'),
  ],
});

const samples = {
  hex_long: '#1a2B3c',
  hex_long_with_alpha: '#1a2b3c4d',
  hex_short: '#1aB',
  hex_short_with_alpha: '#1ab2',
  extended_named_colors: 'RebeccaPurple',
  system_colors: 'ButtonFace',
  keywords: 'transparent',
  rgb: 'rgb(1, 2, 255)',
  rgba: 'rgba(1, 2, 3, 0.5)',
  hsl: 'hsl(360, 100%, 0%)',
  hsla: 'hsla(1, 2%, 3%, 1)',
  hwb: 'hwb(0.5turn 10% 20%)',
  lab: 'lab(50 -20 30% / 0.5)',
  lch: 'lch(50% 140 20deg)',
  oklab: 'oklab(0.5 -0.1 0.1)',
  oklch: 'oklch(70% 0.1 250)',
  color: 'color(display-p3 1 0.5 0)',
};

test.each(Object.keys(samples))('%s takes its own notation alone', (format) => {
  const taken = Object.values(samples).filter(
    (color) => messagesOf(color, cssColor({ formats: [format] })).length === 0,
  );
  expect(taken).toStrictEqual([samples[format]]);
});

testFormat(cssColor({ formats: ['basic_named_colors'] }), 'INVALID_CSS_COLOR', {
  accepts: ['Navy'],
  refuses: ['orange'],
});
