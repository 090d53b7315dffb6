// Nest's mapped types copy @Type and @Transform only within the storage of class-transformer's CommonJS build. A bundle
// that has another build leaves a mapped type with its original's rules, but without those decorators.
import { loadClassTransformer } from '../../decorators/class-transformer';
import { hasTransform, hasType } from './class-transformer';
import { isCheck, propertiesOf, type Entry, type Property } from './entries';

const isTransformed = ({ target, name }: Property): boolean => hasTransform(target, name) || hasType(target, name);

/** An object that an entry shares with its copies in mapped types. */
const identityOf = ({ constraints, constraintCls }: Entry): unknown => constraints ?? constraintCls;

export function withLostTransforms<Given extends Property>(properties: readonly Given[]): Given[] {
  const transformer = loadClassTransformer();
  if (!transformer || transformer.build === 'cjs') return [];
  const { _typeMetadatas, _transformMetadatas } = transformer.storage;
  const originals = new Map(
    [...new Set([..._typeMetadatas.keys(), ..._transformMetadatas.keys()])]
      .flatMap(propertiesOf)
      .filter(isTransformed)
      .flatMap(({ entries }) => entries.filter(isCheck).map((entry) => [identityOf(entry), entry] as const)),
  );
  return properties.filter(
    (property) =>
      !isTransformed(property) &&
      property.entries.some((entry) => {
        const original = originals.get(identityOf(entry));
        return original?.propertyName === property.name && original !== entry;
      }),
  );
}
