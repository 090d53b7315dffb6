import type { BoundRule } from '../../core/definition';
import { coordinateOf, type TypeModel } from '../../core/model';
import { everyRule } from '../../core/rule';

/** The rules that the forms leave to the server, so that the output can list them. */
export class Omissions {
  private readonly lines = new Set<string>();
  private readonly rules = new Set<BoundRule>();

  has(rule: BoundRule): boolean {
    return this.rules.has(rule);
  }

  addRule(type: TypeModel | undefined, rule: BoundRule, reason: string): void {
    this.rules.add(rule);
    const field = type?.fields.find(({ rules }) => everyRule(rules).some(({ declared }) => declared === rule.declared));
    this.add(coordinateOf(type?.name ?? rule.owner, field?.name), rule.definition.name, reason);
  }

  add(coordinate: string, subject: string, reason: string): void {
    // A line break in a name would end the comment.
    this.lines.add(`// - ${coordinate}, ${subject}: ${reason}`.replace(/\s/g, ' '));
  }

  /** A comment, or nothing if the forms run every rule. */
  print(): string[] {
    return this.lines.size > 0 ? [['// Left to the server:', ...[...this.lines].sort()].join('\n')] : [];
  }
}
