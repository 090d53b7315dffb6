import { byOptions } from '../../core/definition';
import { parsePath, type Path } from '../../core/path';
import type { BoundRule } from '../../core/rule';
import type { FieldShapes, Shape } from '../../core/shape';
import { LIST, typeSetOf, type TypeSet } from '../../core/value-type';

export function acceptedTypes({ definition, options }: BoundRule): TypeSet {
  return typeSetOf(byOptions(definition.appliesTo, options));
}

/** Whether the rule goes on to the elements of a value of this shape. */
export function reachesElements(rule: BoundRule, shape: Shape | undefined): shape is Shape & { kind: 'list' } {
  return (
    shape?.kind === 'list' &&
    (byOptions(rule.definition.perElement, rule.options) ?? (acceptedTypes(rule) & LIST) === 0)
  );
}

export function optionsOfType({ definition, options }: BoundRule, type: string): unknown[] {
  let found: unknown[] = [];
  for (const name in definition.options) {
    if (definition.options[name]?.type === type) found = found.concat(options[name] ?? []);
  }
  return found;
}

export function isDeferred(rule: BoundRule): boolean {
  return byOptions(rule.definition.deferred, rule.options) ?? optionsOfType(rule, 'lookup').length > 0;
}

/** The siblings that must be valid before the rule runs. */
export function awaitedPaths(rule: BoundRule): Path[] {
  const named = optionsOfType(rule, 'field');
  if (rule.refs.size + named.length === 0) return [];
  const referenced = [...rule.refs.values()].filter(({ waits }) => waits).map(({ path }) => path);
  return [...referenced, ...named].map((path) => parsePath(String(path)));
}

export function shapeAt(from: Shape | undefined, path: Path, fieldShapes: FieldShapes): Shape | undefined {
  return path.reduce<Shape | undefined>((shape, key) => {
    if (shape?.kind === 'list') return typeof key === 'number' ? shape.of : undefined;
    return shape?.kind === 'object' ? fieldShapes(shape.name)?.get(String(key)) : undefined;
  }, from);
}

/** Rules that run together: those given, with each compound constraint replaced by what it stands for. */
export function expandCompounds(rules: readonly BoundRule[]): readonly BoundRule[] {
  if (!rules.some(({ definition }) => definition.constraints)) return rules;
  return rules.flatMap((rule) => (rule.definition.constraints ? expandCompounds(rule.children) : [rule]));
}
