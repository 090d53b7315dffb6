import { createRequire } from 'node:module';

/** Loads the built package, and the graphql, Apollo and type-graphql that it uses, from the project's root. */
export const fromProject = createRequire(new URL('../package.json', import.meta.url));
