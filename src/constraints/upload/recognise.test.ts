import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileOf, uploadCodes } from '../../../test/support/uploads';
import { file } from './file';

/** Chromium's MediaRecorder made the recordings, of a tone with and without a picture. xlwt wrote the sheet. */
const sample = (name) => readFileSync(join(__dirname, '../../../test/fixtures/files', name));
const bytes = (text) => Buffer.from(text, 'latin1');

const PDF = '%PDF-1.4\n%\xb5\xb6\n1 0 obj\n<< >>\nendobj\n';
const MP4_WITH_LATE_TRACKS = bytes('\0\0\0\x10ftypmp42\0\0\0\0\0\x10\0\0mdat');
const entry = (name) => Buffer.from(name.padEnd(32, '\0'), 'utf16le');
const compoundFile = (gap, ...streams) =>
  Buffer.concat([
    bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'),
    Buffer.alloc(gap),
    ...['Root Entry', ...streams].map(entry),
  ]);

async function passes(name, content, options) {
  return (await uploadCodes(fileOf(name, content), file(options))).length === 0;
}

const suitsExtension = (name, content) => passes(name, content, { extensions: name.split('.')[1] });

// prettier-ignore
test.each([
  ['a WebM recording', 'a.webm', sample('voice.webm'), 'audio/* audio/webm video/webm', 'video/*'],
  ['a WebM film', 'a.webm', sample('clip.webm'), 'video/*', 'audio/*'],
  ['an MP4 recording', 'a.mp4', sample('voice.mp4'), 'audio/* audio/mp4 video/mp4', 'video/*'],
  ['an MP4 film named as sound', 'a.m4a', sample('clip.mp4'), 'video/*', 'audio/*'],
  ['a recording whose tracks come last', 'a.m4a', MP4_WITH_LATE_TRACKS, 'audio/*', 'video/*'],
  ['a film whose tracks come last', 'a.mp4', MP4_WITH_LATE_TRACKS, 'video/*', 'audio/*'],
  ['AMR', 'a.amr', bytes('#!AMR\n\x3c\0'), 'audio/* application/octet-stream', 'text/*'],
  ['AAC', 'a.aac', bytes('\xff\xf1\x50\x80\x01'), 'audio/aac', 'audio/mpeg'],
  ['CAF', 'a.caf', bytes('caff\0\x01\0\0desc'), 'audio/*', 'video/*'],
  ['AIFF', 'a.aiff', bytes('FORM\0\0\0\x04AIFC'), 'audio/*', 'video/*'],
  ['an Ogg film', 'a.ogv', bytes(`OggS\0${'\0'.repeat(23)}\x80theora`), 'video/*', 'audio/*'],
  ['an Excel 97 sheet', 'a.xls', sample('sheet.xls'), 'application/vnd.ms-excel application/octet-stream', 'application/msword'],
  ['a Word file with a sheet in it', 'a.doc', compoundFile(504, 'WordDocument', 'Workbook'), 'application/msword', 'application/vnd.ms-excel'],
  ['slides whose directory comes last', 'a.ppt', compoundFile(70_000, 'PowerPoint Document'), 'application/vnd.ms-powerpoint', 'application/msword'],
  ['RTF saved for Word', 'a.doc', '{\\rtf1 a}', 'application/rtf', 'application/msword'],
  ['a table exported for Excel', 'a.xls', '<table><tr><td>1', 'text/html', 'application/vnd.ms-excel'],
  ['a PDF after blank lines', 'a.pdf', bytes(`\xef\xbb\xbf\r\n\r\n${PDF}`), 'application/pdf', 'text/*'],
  ['a PDF after a header', 'a.pdf', bytes(`Content-Type: application/pdf\n\n${PDF}`), 'application/pdf', 'text/*'],
  ['text that quotes a PDF', 'a.txt', bytes(`It starts so:\n${PDF}`), 'text/plain', 'application/pdf'],
  ['Markdown with a logo', 'a.md', '<div align="center">Hi</div>\n\n`<script>`', 'text/markdown', 'text/* text/html'],
  ['text after a comment', 'a.txt', '\ufeff<!-- draft -->\nHello', 'text/plain', 'text/* text/html'],
  ['XML without a declaration', 'a.xml', '<stock><item/></stock>', 'application/xml text/xml text/plain', 'text/html'],
  ['XML that starts like HTML', 'a.xml', '<table name="stock"/>', 'application/xml', 'text/* text/html'],
  ['XML with a drawing in it', 'a.xml', '<?xml version="1.0"?><!-- <svg> --><book><svg/></book>', 'application/xml', 'image/svg+xml application/*'],
  ['XML in UTF-16', 'a.xml', Buffer.from('\ufeff<?xml version="1.0"?><a/>', 'utf16le'), 'application/xml', 'text/html'],
  ['SVG with entities', 'a.svg', '<!-- a --><!DOCTYPE svg [<!ENTITY a "b">]>\n<svg/>', 'image/svg+xml', 'image/* text/*'],
  ['XHTML', 'a.html', '<?xml version="1.0"?><!DOCTYPE html><html><svg/></html>', 'text/html application/xml', 'image/svg+xml'],
])('recognises %s', async (_name, name, content, taken, refused) => {
  const types = `${taken} ${refused}`.split(' ');
  const verdicts = await Promise.all(types.map((mimeTypes) => passes(name, content, { mimeTypes })));
  expect(types.filter((_type, index) => verdicts[index]).join(' ')).toBe(taken);
  expect(await suitsExtension(name, content)).toBe(true);
});

test.each([
  ['a sheet', 'a.doc', sample('sheet.xls')],
  ['another compound file', 'a.xls', compoundFile(504, 'Contents')],
  ['a page with a PDF in it', 'a.pdf', bytes(`<b>Hi</b>${PDF}`)],
  ['a program with a PDF in it', 'a.pdf', bytes(`MZ\0\0${PDF}`)],
  ['a PDF that starts too late', 'a.pdf', bytes('x'.repeat(1100) + PDF)],
  ['a page', 'a.md', '<!-- a -->\n<!DOCTYPE html><p>'],
  ['a script', 'a.md', '<!-- a --><script>a()</script>'],
  ['a fragment with a handler', 'a.txt', '<p onclick="a()">'],
  ['a drawing', 'a.xml', '<?xml version="1.0"?><s:svg xmlns:s="http://www.w3.org/2000/svg"/>'],
  ['a drawing in UTF-16', 'a.txt', Buffer.from('\ufeff<svg/>', 'utf16le')],
])('does not take %s for %s', async (_name, name, content) => {
  expect(await suitsExtension(name, content)).toBe(false);
});

test.each(['voice.webm', 'clip.webm', 'voice.mp4', 'clip.mp4'])(
  'reads %s cut off or damaged anywhere',
  async (name) => {
    const whole = sample(name);
    const broken = Array.from({ length: 100 }, (_, index) => 48 + index * 5).flatMap((at) => [
      whole.subarray(0, at),
      Buffer.from(whole).fill(at % 2 ? 0 : 0xff, at, at + 4),
    ]);
    const verdicts = await Promise.all(broken.map((one) => passes(name, one, { mimeTypes: ['audio/*', 'video/*'] })));
    expect(verdicts).not.toContain(false);
  },
);
