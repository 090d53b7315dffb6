import { buildSchemaSync, getMetadataStorage, type BuildSchemaOptions } from 'type-graphql';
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

/** The build option that makes the hook throw `PROBE_REACHED`, before type-graphql has read any class. */
const PROBE = Symbol('probe');
const PROBE_REACHED = new Error('The build has reached the hook.');

function buildReachesHook(): boolean {
  try {
    buildSchemaSync({ resolvers: [Object], [PROBE]: true } as BuildSchemaOptions);
  } catch (error) {
    return error === PROBE_REACHED;
  }
  return false;
}

function refuseVersion(why: string): never {
  const cause = `graphql-verdict/type-graphql ${why}.`;
  throw new DeclarationError([
    { coordinate: 'type-graphql', cause, mend: 'Run `npm install type-graphql@2.0.0-rc.4`.' },
  ]);
}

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
  if (!('clone' in (storage as object))) refuseVersion('needs version 2.0.0-rc.4 or later');
  const clone = storage.clone.bind(storage);
  storage.clone = (): Storage => {
    const copy = clone();
    const complete = copy.build.bind(copy);
    copy.build = (options): void => {
      if (PROBE in options) throw PROBE_REACHED;
      complete(options);
      ((options as HookedOptions)[ON_CLASSES] ?? refusePlainBuild)(new TypeGraphQLClasses(copy, options));
    };
    return copy;
  };
  if (!buildReachesHook()) refuseVersion('cannot follow the builds of this version');
  hooked.add(storage);
}
