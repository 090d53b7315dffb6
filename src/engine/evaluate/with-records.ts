// Lets a rule outside a type with `stored` see the merged values of that type, and not just what was sent.
import type { FieldModel, Model } from '../../core/model';
import { isRecord, readProperty } from '../../core/value-type';
import { typeInside } from '../plan/outer-reads';
import type { WithRecordsPlan } from '../plan/plan';
import { holdsUpdates } from '../plan/updates';
import { later } from '../run/outcome';
import type { Run } from '../run/run';
import type { Update } from '../run/update';
import type { Evaluate, Evaluation } from './evaluate';

/** Replaces each update input in a value by its merge with the stored record, and collects the updates in `met`. */
class Substitution {
  readonly met: Update[] = [];
  /** The objects being walked. Outside a schema, objects may form a cycle. */
  private readonly open = new Set<unknown>();

  constructor(
    private readonly run: Run,
    private readonly fieldsInside: (field: FieldModel) => readonly FieldModel[],
  ) {}

  inValue(sent: unknown, field: FieldModel): unknown {
    if (Array.isArray(sent)) return sent.map((element) => this.inValue(element, field));
    if (!isRecord(sent) || this.open.has(sent)) return sent;
    const update = this.run.updates.get(sent);
    if (update) this.met.push(update);
    this.open.add(sent);
    const merged = this.inFields(update?.merged ?? sent, sent, this.fieldsInside(field));
    this.open.delete(sent);
    return merged;
  }

  inFields(object: object, sent: object, fields: readonly FieldModel[]): object {
    if (fields.length === 0) return object;
    const properties = Object.getOwnPropertyDescriptors(object);
    for (const field of fields) {
      const value = this.inValue(readProperty(sent, field.name), field);
      if (value !== undefined) properties[field.name] = { value, enumerable: true, writable: true };
    }
    return Object.create(Object.getPrototypeOf(object) as object | null, properties) as object;
  }
}

function fieldsWithUpdatesIn(model: Model): (field: FieldModel) => readonly FieldModel[] {
  const known = new Map<FieldModel, readonly FieldModel[]>();
  return (field) => {
    const inside = known.get(field) ?? typeInside(field, model)?.fields.filter((one) => holdsUpdates(one, model)) ?? [];
    known.set(field, inside);
    return inside;
  };
}

export function evaluateWithRecords(plan: WithRecordsPlan, evaluation: Evaluation): Evaluate {
  const { siblings, own, onObject, isDeferred } = plan;
  const [evaluate, fieldsInside] = [evaluation.of(plan.inner), fieldsWithUpdatesIn(evaluation.planner.model)];
  const siblingNames = siblings.map(({ name }) => name).join();
  const direct = own ? [own, ...siblings] : siblings;

  const onMerged: Evaluate = (value, owner, run, depth) => {
    // A nested input whose record is missing has been refused already. In a list, the other rows are still checked.
    const updates = direct.map(({ name }) => run.updates.get(readProperty(owner.sent as object, name)));
    if (updates.some((update) => update && update.record === undefined)) return undefined;
    const substitution = new Substitution(run, fieldsInside);
    const withSiblings = (): object => substitution.inFields(owner.object as object, owner.sent as object, siblings);
    owner.object = run.environment.memory?.derived(owner.object, siblingNames, withSiblings) ?? withSiblings();
    return evaluate(onObject ? owner.object : own ? substitution.inValue(value, own) : value, owner, run, depth);
  };
  if (!own) return onMerged;

  // The enclosing part has awaited the siblings' records. Those inside the rule's own value must be awaited here.
  return (value, owner, run, depth) =>
    later(
      run,
      async (settle) => {
        // Yields once, so that the record loads, which come later in the outcome, have started.
        await Promise.resolve();
        const walk = new Substitution(run, fieldsInside);
        walk.inValue(value, own);
        for (const { pending } of walk.met) await pending?.settled;
        return run.stopped ? undefined : settle(onMerged(value, owner, run, depth));
      },
      isDeferred ? 'contents' : undefined,
    );
}
