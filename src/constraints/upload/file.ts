import { defineBuiltIn } from '../../core/define';
import {
  describeFileRules,
  everyFileType,
  FILE_MESSAGES,
  FILE_OPTIONS,
  fileCodes,
  inspectFile,
  prepareFileRules,
  verifyFileRules,
} from './file-rules';
import { SNIFFED_BYTES } from './file-types';

export const file = /* @__PURE__ */ defineBuiltIn({
  name: 'file',
  description: 'Limits the size, the extension and the type of an uploaded file. The type is read from the content.',
  example: { type: 'Upload', options: { extensions: ['txt'] }, passes: 'notes.txt', fails: 'photo.png' },
  appliesTo: 'object',
  onObjects: false,
  options: FILE_OPTIONS,
  receives: 'parsed',
  messages: FILE_MESSAGES,
  codes: fileCodes,
  describe: (options) => `${['A file', ...describeFileRules(options)].join(', ')}.`,
  verify: (options) => verifyFileRules(options, everyFileType()),
  jsonSchema: () => ({ 'x-schema-org': 'https://schema.org/MediaObject' }),
  prepare: prepareFileRules,
  async check(value, rules, { signal }) {
    const result = await inspectFile(value, rules, SNIFFED_BYTES, signal);
    return 'code' in result ? result : undefined;
  },
});
