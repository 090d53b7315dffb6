import isSemVer from 'validator/lib/isSemVer.js';
import { defineFormat } from './define-format';
import { SEMANTIC_VERSIONS } from './sort-keys';

/** The standard sets no limit. This is npm's, whose parser refuses a longer version. */
const LONGEST = 256;

export const semver = defineFormat({
  name: 'semver',
  description: 'A version as Semantic Versioning 2.0.0 writes it, without a leading `v`.',
  example: { passes: '1.2.3', fails: 'v1.2' },
  message: 'Enter a version such as 1.2.3.',
  describe: () => 'A semantic version, such as 1.2.3.',
  schemaOrg: 'version',
  notation: () => SEMANTIC_VERSIONS,
  keywords: () => ({ maxLength: LONGEST, pattern: '^[0-9]+\\.[0-9]+\\.[0-9]+(?:[-+][0-9A-Za-z.+-]+)?$' }),
  accepts: (text) => text.length <= LONGEST && isSemVer(text),
});
