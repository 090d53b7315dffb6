import { isBuiltIn } from '../../constraints/catalogue';
import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import type { Notation } from '../../core/meaning';
import type { ValidationOptions } from '../../graphql/options';
import { writtenOptions } from '../../graphql/print/flat-rules';
import { Call, isData, type Imports } from './code';
import { splitImport, type CodegenConfig } from './config';

const PLAN = 'graphql-verdict/form/plan';
const CHECKS = 'graphql-verdict/form/checks';

/** Prints single rules, without their groups and nested rules, which the plan has. */
export class RulePrinter {
  constructor(
    private readonly config: CodegenConfig,
    private readonly options: ValidationOptions,
    private readonly imports: Imports,
  ) {}

  /** A call of a function in `graphql-verdict/form/plan`. */
  call(name: string, ...args: unknown[]): Call {
    return new Call(`${this.imports.useAll(PLAN, 'plan')}.${name}`, ...args);
  }

  /** With its constraint's check. */
  checked(rule: BoundRule): Call {
    return new Call(this.builderOf(rule), this.optionsOf(rule));
  }

  /** With only its constraint's messages, or the one for `failure`. */
  worded(rule: BoundRule, failure?: Failure): Call {
    const { name, messages } = rule.definition;
    const keys = failure && [failure.code, `${failure.code}:${failure.variant ?? ''}`];
    const needed = Object.entries(messages).filter(([key]) => keys?.includes(key) ?? true);
    return this.call('worded', name, Object.fromEntries(needed), this.optionsOf(rule));
  }

  notation(notation: Notation, declaredBy: BoundRule): unknown {
    if (isData(notation)) return notation;
    return this.call(
      'notationOf',
      new Call(
        this.builderOf(declaredBy),
        writtenOptions(declaredBy, () => []),
      ),
    );
  }

  private optionsOf(rule: BoundRule): object | undefined {
    const own = rule.definition.plan ? {} : writtenOptions(rule, () => []);
    const options = { ...own, message: rule.message, payload: this.exposedPayload(rule) };
    return Object.values(options).some((value) => value !== undefined) ? options : undefined;
  }

  /** What the server keeps to itself stays out of the bundle too. */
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
