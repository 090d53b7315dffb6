// Loads class-transformer and the storage that its decorators write to. The package is optional.
import { DeclarationError } from '../core/problem';
import type { Class } from './classes';
import { requireClassTransformer, requireTransformerStorage, type TransformerBuild } from './optional-peers';

export interface TypeRecord {
  readonly reflectedType: unknown;
  readonly typeFunction?: (help?: { newObject: object; object: object; property: string }) => unknown;
  readonly options?: { discriminator?: { property: string; subTypes: readonly { name: string; value: Class }[] } };
}

interface Storage {
  readonly _typeMetadatas: ReadonlyMap<Class, ReadonlyMap<string, TypeRecord>>;
  readonly _exposeMetadatas: ReadonlyMap<Class, unknown>;
  readonly _excludeMetadatas: ReadonlyMap<Class, unknown>;
  readonly _transformMetadatas: ReadonlyMap<Class, unknown>;
  getExposedMetadatas(
    target: Class,
  ): readonly { readonly propertyName: string; readonly options?: { name?: string } }[];
  findTypeMetadata(target: Class, property: string): TypeRecord | undefined;
  findTransformMetadatas(
    target: Class,
    property: string,
    direction: number,
  ): readonly { readonly transformFn: unknown; readonly options?: { groups?: readonly string[] } }[];
}

export interface TransformerLibrary {
  readonly plainToInstance: (target: Class, plain: object, options?: object) => object;
  readonly classToPlain: (instance: object, options?: object) => unknown;
  readonly Transform: (transform: (params: { options: object }) => unknown) => PropertyDecorator;
}

export interface ClassTransformer extends Pick<TransformerLibrary, 'plainToInstance' | 'classToPlain'> {
  readonly storage: Storage;
  readonly build: TransformerBuild;
  /** The library's defaults for its options, which it does not export. */
  readonly defaults: object;
}

const PLAIN_TO_CLASS = 0;

/** Finds the storage in use by applying a trial decorator: Node loads the CommonJS build, and most bundlers another. */
function withStorage({ plainToInstance, classToPlain, Transform }: TransformerLibrary): ClassTransformer {
  class Trial {} // eslint-disable-line @typescript-eslint/no-extraneous-class
  Transform(({ options }) => options)(Trial.prototype, 'value');
  const { value: defaults } = plainToInstance(Trial, { value: 0 }) as { value: object };
  for (const build of ['cjs', 'esm5', 'esm2015'] as const) {
    const storage = (requireTransformerStorage(build) as { defaultMetadataStorage?: Storage } | undefined)
      ?.defaultMetadataStorage;
    if (storage?.findTransformMetadatas(Trial, 'value', PLAIN_TO_CLASS).length)
      return { plainToInstance, classToPlain, storage, build, defaults };
  }
  throw new DeclarationError([
    {
      coordinate: 'class-transformer',
      cause: 'What its @Type and @Transform have recorded cannot be read, so rules would miss them.',
      mend: 'Either bundle all of class-transformer, or mark both "class-transformer" and "class-transformer/*" as external.',
    },
  ]);
}

let loaded: { readonly transformer: ClassTransformer | undefined } | undefined;

export function loadClassTransformer(): ClassTransformer | undefined {
  if (!loaded) {
    const library = requireClassTransformer() as TransformerLibrary | undefined;
    loaded = { transformer: library && withStorage(library) };
  }
  return loaded.transformer;
}

export function typeRecordOf(target: Class, property: string): TypeRecord | undefined {
  return loadClassTransformer()?.storage.findTypeMetadata(target, property);
}

export function hasTransform(target: Class, property: string): boolean {
  return Boolean(loadClassTransformer()?.storage.findTransformMetadatas(target, property, PLAIN_TO_CLASS).length);
}
