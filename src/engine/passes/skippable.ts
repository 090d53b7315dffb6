// Finds the element that `skipInvalid` lets go in the place of an error.
import type { BoundRule } from '../../core/definition';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import type { Path } from '../../core/path';
import { expandCompounds } from '../../core/rule';
import { innermostShape } from '../../core/shape';
import { readProperty } from '../../core/value-type';
import { compileCondition, type Test } from '../plan/condition';
import { atElements, contextOf, type PlanningContext } from '../plan/context';
import { scopeOf } from '../plan/scope';
import { NO_OWNER, Owner } from '../run/owner';
import type { Run } from '../run/run';

interface SkippingField {
  /** For the list, for the lists inside it and so on: the conditions, of which one must hold for it to skip elements. */
  readonly levels: readonly (readonly Test[])[];
  readonly nested: TypeModel | undefined;
}

export function hasSkippingList({ allRules }: TypeModel): boolean {
  return allRules.some(({ definition }) => definition.skipsInvalid);
}

function levelsOf(declared: readonly BoundRule[], context: PlanningContext): Test[][] {
  if (context.shape?.kind !== 'list') return [];
  const rules = expandCompounds(declared);
  const tests = rules
    .filter(({ definition }) => definition.skipsInvalid)
    .map((rule): Test => (rule.options.if ? compileCondition(rule.options.if as string, rule, context) : () => true));
  const onElements = rules.flatMap(({ definition, children }) => (definition.nests === 'elements' ? children : []));
  return [tests, ...levelsOf(onElements, atElements(context))];
}

export class Skippable {
  private readonly byType = new Map<TypeModel, ReadonlyMap<unknown, SkippingField>>();

  constructor(private readonly model: Model) {}

  /** Gives a function that says how much of a path leads to the innermost element that may be skipped, or else 0. */
  finderFor(root: TypeModel, run: Run): (path: Path) => number {
    const top = new Owner(run.root, root.meaning, NO_OWNER);
    return (path) => {
      let [owner, type, found] = [top, root as TypeModel | undefined, 0];
      for (let depth = 0; type && depth < path.length;) {
        const [name, start] = [path[depth++], depth - 1];
        const field: SkippingField | undefined = this.fieldsOf(type).get(name);
        if (!field) break;
        const holder = owner;
        let value = readProperty(holder.sent as object, name as string);
        const placeOf = (end: number): string => path.slice(start, end).join();
        for (const tests of field.levels) {
          if (typeof path[depth] !== 'number' || !Array.isArray(value)) return found;
          const list: unknown[] = value;
          if (holder.memo(`if ${placeOf(depth)}`, () => tests.some((test) => test(list, holder, run))))
            found = depth + 1;
          value = list[path[depth++] as number];
        }
        type = value === null || value === undefined ? undefined : field.nested;
        const meaning = type?.meaning;
        if (meaning) owner = holder.memo(placeOf(depth), () => new Owner(value, meaning, holder));
      }
      return found;
    };
  }

  private fieldsOf(type: TypeModel): ReadonlyMap<unknown, SkippingField> {
    let fields = this.byType.get(type);
    if (!fields) this.byType.set(type, (fields = new Map(type.fields.map((one) => [one.name, this.read(type, one)]))));
    return fields;
  }

  private read(type: TypeModel, field: FieldModel): SkippingField {
    const innermost = field.shape && innermostShape(field.shape);
    return {
      levels: levelsOf(field.rules, contextOf(this.model, scopeOf([], false), type, field)),
      nested: innermost?.kind === 'object' ? this.model.type(innermost.name) : undefined,
    };
  }
}
