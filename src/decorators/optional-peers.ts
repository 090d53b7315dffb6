// Loads the optional peers that record what users' decorators say. scripts/build.mjs keeps this file CommonJS.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as ClassValidator from 'class-validator';

export function requireClassValidator(): typeof ClassValidator | undefined {
  try {
    return require('class-validator') as typeof ClassValidator;
  } catch {
    return undefined;
  }
}

export function requireClassTransformer(): unknown {
  try {
    return require('class-transformer');
  } catch {
    return undefined;
  }
}

export type TransformerBuild = 'cjs' | 'esm5' | 'esm2015';

/** class-transformer exports its storage only from an inner file, and each of its three builds has its own. */
export function requireTransformerStorage(build: TransformerBuild): unknown {
  try {
    if (build === 'cjs') return require('class-transformer/cjs/storage.js');
    if (build === 'esm5') return require('class-transformer/esm5/storage.js');
    return require('class-transformer/esm2015/storage.js');
  } catch {
    return undefined;
  }
}
