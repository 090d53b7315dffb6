import { testFormat } from '../../../test/support/format';
import { mimeType } from './mime-type';

testFormat(mimeType(), 'INVALID_MIME_TYPE', {
  accepts: [
    'image/svg+xml',
    'TEXT/HTML',
    'application/vnd.ms-excel.sheet.macroEnabled.12',
    'x-world/x-vrml',
    'application/json; charset=utf-8',
    'video/webm;codecs=vp8,opus',
    'multipart/mixed; a="x; \\"y\\""; b=""',
  ],
  refuses: [
    'png',
    'image/',
    'image/*',
    '*/*',
    'imgae/png',
    'image/.png',
    'image/png ',
    'image/png;',
    'text/a/b',
    'text/html; charset',
    'text/html; a="b',
    'text/html;\r\n a=b',
    `text/${'a'.repeat(128)}`,
  ],
});

testFormat(mimeType({ allowParameters: false }), 'INVALID_MIME_TYPE', {
  accepts: ['text/csv'],
  refuses: ['text/csv; header=present'],
});
