import type { GraphQLSchema } from 'graphql';
import type { Rule } from '../../core/definition';
import type { Fault } from '../../core/problem';
import { innermostShape, printShape, typesOfShape, type Shape } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { NUMBER, ownEntry, STRING } from '../../core/value-type';
import { showGiven } from '../../engine/verify/options';
import type { DirectiveUse } from '../directives/uses';
import { CONSTRAINT_DIRECTIVE, DIRECTIVE_OPTIONS, type Subject } from './definition';
import { builtInFormats } from './formats';
import { ownFormatRule, type Format } from './own-format';
import { rulesOfArgs } from './rules';

/** The element that a `@constraint` is on, and where to report what is wrong with it. */
export interface UseContext {
  readonly coordinate: string;
  /** Absent for anything but an input field or a field's argument. */
  readonly shape: Shape | undefined;
  readonly report: (fault: Fault) => void;
  readonly warn: (message: string) => void;
}

const VALUE_TESTS = {
  Int: { passes: Number.isInteger, expected: 'a whole number' },
  Float: { passes: Number.isFinite, expected: 'a number' },
  String: { passes: (value: unknown): boolean => typeof value === 'string', expected: 'a string' },
};

function fits(subject: Subject, shape: Shape): boolean {
  if (subject === 'list') return shape.kind === 'list';
  return (typesOfShape(innermostShape(shape)) & (subject === 'text' ? STRING : NUMBER)) !== 0;
}

/** Why graphql-constraint-directive ignores an option. Enforcing it would refuse requests that pass there. */
function reasonToIgnore(name: string, value: unknown, subject: Subject | undefined, shape: Shape): string | undefined {
  if (subject && !fits(subject, shape)) return `it does not apply to ${printShape(shape)}`;
  return value === 0 && (name === 'maxLength' || name === 'maxItems') ? '0 stands for no limit there' : undefined;
}

/** Reads `@constraint` as graphql-constraint-directive means it. */
export class ConstraintDirectiveReader {
  private readonly builtIn = builtInFormats();
  /** The argument names in the schema's own `@constraint`, which may have more than graphql-constraint-directive's. */
  private readonly declared: readonly string[] | undefined;

  /** `formats` is undefined where the format functions are unavailable. Any format name is then accepted. */
  constructor(
    schema: GraphQLSchema,
    private readonly formats: Readonly<Record<string, Format>> | undefined,
  ) {
    this.declared = schema.getDirective(CONSTRAINT_DIRECTIVE)?.args.map(({ name }) => name);
  }

  /**
   * Whether the directive is graphql-constraint-directive's `@constraint`, and not another library's of the same name.
   */
  reads(directive: string): boolean {
    return directive === CONSTRAINT_DIRECTIVE && (this.declared?.some((name) => name in DIRECTIVE_OPTIONS) ?? true);
  }

  rulesOf({ args, source }: DirectiveUse, standing: UseContext): Rule[] {
    const { coordinate, shape, warn } = standing;
    if (!shape) {
      warn(`@constraint on ${coordinate} is not checked: rules apply to input fields and to the arguments of fields.`);
      return [];
    }
    const given = Object.entries(args).map(([name, value]): [string, unknown] => [
      name,
      typeof value === 'bigint' ? Number(value) : value,
    ]);
    const enforced = Object.fromEntries(given.filter(([name, value]) => this.isEnforced(name, value, shape, standing)));
    const { format } = enforced;
    const formatRule =
      typeof format === 'string' ? this.formatRule(format, Object.fromEntries(given), standing) : undefined;
    return rulesOfArgs(enforced, formatRule, source);
  }

  private isEnforced(name: string, value: unknown, shape: Shape, { coordinate, report, warn }: UseContext): boolean {
    const option = ownEntry(DIRECTIVE_OPTIONS, name);
    if (!option && !this.declared?.includes(name)) {
      report({
        cause: `@constraint has no option "${name}".`,
        mend: suggestName(name, Object.keys(DIRECTIVE_OPTIONS)),
      });
      return false;
    }
    if (value === null || value === undefined || (value === '' && option?.type === 'String')) return false;
    if (option && !VALUE_TESTS[option.type].passes(value)) {
      report({
        cause: `The option "${name}" of @constraint cannot be ${showGiven(value)}.`,
        mend: `Give ${VALUE_TESTS[option.type].expected}.`,
      });
      return false;
    }
    const reason = option ? reasonToIgnore(name, value, option.subject, shape) : 'it is no option of the package';
    if (reason) warn(`"${name}" of @constraint on ${coordinate} is not checked: ${reason}.`);
    return reason === undefined;
  }

  private formatRule(name: string, args: object, { report }: UseContext): Rule | undefined {
    const own = ownEntry(this.formats, name);
    if (typeof own === 'function') return ownFormatRule(name, own, args);
    if (own === undefined && this.builtIn.has(name)) return this.builtIn.get(name);
    if (!this.formats) return ownFormatRule(name, undefined, args);
    const suggestion = suggestName(name, [...this.builtIn.keys(), ...Object.keys(this.formats)]);
    report(
      own === undefined
        ? { cause: `There is no format "${name}".`, mend: `${suggestion} Your own go into the option \`formats\`.` }
        : { cause: `"${name}" in formats is no function.`, mend: 'Give a function.' },
    );
    return undefined;
  }
}
