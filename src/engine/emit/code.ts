import { listOf } from '../../core/value-type';

/** Source text. Only the `code` tag and `Program` make it, so nothing that a user wrote can become code. */
export class Code {
  constructor(readonly text: string) {}
}

export function code(written: TemplateStringsArray, ...parts: readonly (Code | readonly Code[] | number)[]): Code {
  const textOf = (part: Code | number): string => (typeof part === 'number' ? String(part) : part.text);
  const filled = parts.map((part) => listOf(part).map(textOf).join('\n'));
  return new Code(written.map((text, index) => text + (filled[index] ?? '')).join(''));
}

const PLAIN_NAME = /^\w+$/;

let functionCount = 0;

/** Collects the data that one generated function uses: names, checks, options and other steps. */
export class Program {
  private readonly constants = new Map<unknown, Code>();
  private variableCount = 0;

  constant(value: unknown): Code {
    const name = this.constants.get(value) ?? code`c${this.constants.size}`;
    this.constants.set(value, name);
    return name;
  }

  /**
   * A property name as code. V8 reads a literal key faster than a constant, so a plain name is written as a literal.
   */
  key(name: string): Code {
    return PLAIN_NAME.test(name) ? new Code(`'${name}'`) : this.constant(name);
  }

  variable(): Code {
    return code`v${this.variableCount++}`;
  }

  /** Throws an EvalError where code generation is forbidden. */
  compile(expression: Code): unknown {
    // Uses `var`, because V8 checks at each use of a `const` that it has been initialised.
    const declarations = [...this.constants.values()].map((name, index) => code`var ${name} = constants[${index}];`);
    // The counter makes each source unique. V8 would share one function, and its type feedback, between equal sources.
    const body = code`'use strict'; ${declarations} return (${expression}); // ${functionCount++}`;
    return (new Function('constants', body.text) as (constants: unknown[]) => unknown)([...this.constants.keys()]);
  }
}
