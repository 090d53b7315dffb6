import type { BoundRule } from '../../core/definition';
import { coordinateOf, type TypeModel } from '../../core/model';
import { everyRule } from '../../core/rule';

export const ANY_FIELD = 'Any field';

/** The rules that the forms leave to the server, so that the output can list them. */
export class Omissions {
  private readonly lines = new Set<string>();
  private readonly coordinates = new Set<string>();
  private readonly rules = new Set<BoundRule>();

  /** Whether something is left out of the type or of one of its fields. */
  hasAnyIn({ name, fields }: TypeModel): boolean {
    return [ANY_FIELD, name, ...fields.map((field) => coordinateOf(name, field.name))].some((one) =>
      this.coordinates.has(one),
    );
  }

  has(rule: BoundRule): boolean {
    return this.rules.has(rule);
  }

  addRule(type: TypeModel | undefined, rule: BoundRule, reason: string): void {
    this.rules.add(rule);
    const field = type?.fields.find(({ rules }) => everyRule(rules).some(({ declared }) => declared === rule.declared));
    this.add(coordinateOf(type?.name ?? rule.owner, field?.name), rule.definition.name, reason);
  }

  add(coordinate: string, subject: string, reason: string): void {
    this.coordinates.add(coordinate);
    // A line break in a name would end the comment.
    this.lines.add(`// - ${coordinate}, ${subject}: ${reason}`.replace(/\s/g, ' '));
  }

  /** A comment, or nothing if the forms run every rule. */
  print(others: Omissions | undefined): string[] {
    const lines = [...new Set([...this.lines, ...(others?.lines ?? [])])].sort();
    return lines.length > 0 ? [['// Left to the server:', ...lines].join('\n')] : [];
  }
}
