import type { TypeModel } from '../../core/model';
import { skippingRulesOf } from '../../engine/passes/skippable';
import type { Plan } from '../../engine/plan/plan';
import type { PathPattern } from './path-pattern';
import { ViolationSurvey, type Place } from './violation-survey';

/**
 * Finds the codes of an operation's warnings: those of its warning rules, and the errors of elements that may be
 * skipped.
 */
export class WarningSurvey extends ViolationSurvey {
  private readonly skippable: PathPattern[] = [];
  /** What is being surveyed. Coercion comes first, and what it finds is never a warning. */
  private stage: 'coercion' | 'error' | 'warning' = 'coercion';

  protected override coercedFields(type: TypeModel, place: Place): void {
    for (const field of type.fields) {
      let path = place.path.at([field.name]);
      for (const rules of skippingRulesOf(field)) {
        path = path.element();
        if (rules.length > 0) this.skippable.push(path);
      }
    }
    super.coercedFields(type, place);
  }

  protected override planned(plan: Plan | undefined, place: Place): void {
    const outer = this.stage;
    this.stage = plan?.kind === 'advisory' || outer === 'warning' ? 'warning' : 'error';
    super.planned(plan, place);
    // A passing alternative still reports the warnings of the nested input in it.
    if (plan?.kind === 'alternatives' && plan.mayAdvise) for (const inner of plan.plans) this.planned(inner, place);
    this.stage = outer;
  }

  protected override add(path: PathPattern, ...codes: readonly string[]): void {
    for (const warned of this.warnedAt(path))
      super.add(warned, ...codes.filter((code) => code !== 'TOO_DEEP' || this.stage === 'warning'));
  }

  protected override unknownKeys(code: string | undefined, path: PathPattern): void {
    if (this.warnedAt(path).length > 0) super.unknownKeys(code, path);
  }

  private warnedAt(path: PathPattern): PathPattern[] {
    if (this.stage === 'error') return this.skippable.flatMap((element) => path.within(element) ?? []);
    return this.stage === 'warning' ? [path] : [];
  }
}
