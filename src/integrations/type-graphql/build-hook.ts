import { getMetadataStorage } from 'type-graphql';
import { DeclarationError } from '../../core/problem';
import { refuseIgnoredDecorators } from '../../decorators/attach-decorators';
import type { Storage } from './metadata';
import { TypeGraphQLClasses } from './schema-classes';

/** The key of the build option through which `buildValidatedSchema` gets the schema's classes. */
export const ON_CLASSES = Symbol('on classes');

export interface HookedOptions {
  readonly [ON_CLASSES]?: (classes: TypeGraphQLClasses) => void;
}

const hooked = new WeakSet<Storage>();

function refusePlainBuild(classes: TypeGraphQLClasses): void {
  const mend = "Call buildValidatedSchema from 'graphql-verdict/type-graphql' instead, with the same options.";
  refuseIgnoredDecorators(classes, "type-graphql's buildSchema", mend);
}

/**
 * type-graphql has no hook, but each of its builds starts by cloning the storage and completing the clone. That is the
 * one moment at which inherited resolvers and roles are known, and at which a refusal leaves none of its state behind.
 */
export function hookBuilds(): void {
  const storage = getMetadataStorage();
  if (hooked.has(storage)) return;
  if (!('clone' in (storage as object))) {
    const cause = 'graphql-verdict/type-graphql needs version 2.0.0-rc.4 or later.';
    throw new DeclarationError([
      { coordinate: 'type-graphql', cause, mend: 'Run `npm install type-graphql@2.0.0-rc.4`.' },
    ]);
  }
  hooked.add(storage);
  const clone = storage.clone.bind(storage);
  storage.clone = (): Storage => {
    const copy = clone();
    const complete = copy.build.bind(copy);
    copy.build = (options): void => {
      complete(options);
      ((options as HookedOptions)[ON_CLASSES] ?? refusePlainBuild)(new TypeGraphQLClasses(copy, options));
    };
    return copy;
  };
}
