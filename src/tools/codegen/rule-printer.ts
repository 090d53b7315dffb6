import { isBuiltIn } from '../../constraints/catalogue';
import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import type { Notation } from '../../core/meaning';
import type { ValidationOptions } from '../../graphql/options';
import { writtenOptions } from '../../graphql/print/flat-rules';
import { Call, Code, isData, type Imports } from './code';
import { splitImport, type CodegenConfig } from './config';

const PLAN = 'graphql-verdict/form/plan';
const CHECKS = 'graphql-verdict/form/checks';

function unlessEmpty(options: object): object | undefined {
  return Object.values(options).some((value) => value !== undefined) ? options : undefined;
}

/** Prints single rules, without their groups and nested rules, which the plan has. */
export class RulePrinter {
  constructor(
    private readonly config: CodegenConfig,
    private readonly options: ValidationOptions,
    private readonly imports: Imports,
  ) {}

  /** A function in `graphql-verdict/form/plan`. */
  named(name: string): Code {
    return new Code(`${this.imports.useAll(PLAN, 'plan')}.${name}`);
  }

  call(name: string, ...args: unknown[]): Call {
    return new Call(this.named(name).text, ...args);
  }

  /** Prints a rule with its constraint's check. */
  checked(rule: BoundRule): Call {
    return new Call(this.builderOf(rule), this.optionsOf(rule));
  }

  /** Prints a rule with only its constraint's messages, or only those for `failures`. */
  worded(rule: BoundRule, failures?: readonly Failure[]): Call {
    const { name, messages } = rule.definition;
    const keys = failures?.flatMap(({ code, variant = rule.refs.size > 0 ? 'field' : '' }) => [
      code,
      `${code}:${variant}`,
    ]);
    const needed = Object.entries(messages).filter(([key]) => keys?.includes(key) ?? true);
    return this.call('worded', name, Object.fromEntries(needed), this.optionsOf(rule));
  }

  transforms(rules: readonly BoundRule[]): Call | undefined {
    const printed = rules.map((rule) => new Call(this.builderOf(rule), unlessEmpty(writtenOptions(rule, () => []))));
    return printed.length > 0 ? this.call('transforms', printed) : undefined;
  }

  notation(notation: Notation, declaredBy: BoundRule): unknown {
    if (notation.kind !== 'ordered' && !notation.read && !notation.readInstant) return { kind: notation.kind };
    return this.call(
      notation.isConditional ? 'conditionalNotationOf' : 'notationOf',
      new Call(
        this.builderOf(declaredBy),
        writtenOptions(declaredBy, () => []),
      ),
    );
  }

  private optionsOf(rule: BoundRule): object | undefined {
    const own = rule.definition.plan ? {} : writtenOptions(rule, () => []);
    return unlessEmpty({ code: rule.code, ...own, message: rule.message, payload: this.exposedPayload(rule) });
  }

  /** The payload keys that `exposePayload` allows, so that private data stays out of the bundle. */
  private exposedPayload({ payload }: BoundRule): BoundRule['payload'] {
    const { exposePayload } = this.options;
    if (!exposePayload || !payload) return undefined;
    return Object.fromEntries(
      Object.entries(payload).filter(
        ([key, value]) => (exposePayload === true || exposePayload.includes(key)) && isData(value),
      ),
    );
  }

  private builderOf({ definition }: BoundRule): string {
    if (isBuiltIn(definition)) return `${this.imports.useAll(CHECKS, 'checks')}.${definition.name}`;
    const { from, name = definition.name } = splitImport(this.config.importConstraints?.[definition.name] ?? '');
    return this.imports.use(from, name, `${definition.name}$`);
  }
}
