/** Where a declaration was written. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Fault {
  readonly cause: string;
  readonly mend: string;
}

/** A faulty declaration. */
export interface Problem extends Fault {
  /** `SignupInput.age`, or `Mutation.register(input:)` for an argument. */
  readonly coordinate: string;
  readonly source?: SourceLocation;
}

export function printLocation({ file, line, column }: SourceLocation): string {
  if (file === undefined)
    return line === undefined ? '' : `line ${line}${column === undefined ? '' : `, column ${column}`}`;
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

function printProblem({ coordinate, source, cause, mend }: Problem): string {
  const location = source ? printLocation(source) : '';
  return `- ${coordinate}${location && ` (${location})`}: ${cause} ${mend}`;
}

/** Thrown at start-up, with every faulty declaration. */
export class DeclarationError extends Error {
  override readonly name = 'DeclarationError';

  constructor(readonly problems: readonly Problem[]) {
    const count = problems.length === 1 ? '1 faulty declaration' : `${problems.length} faulty declarations`;
    super([`graphql-verdict found ${count}:`, ...problems.map(printProblem)].join('\n'));
  }
}

export function throwIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new DeclarationError(problems);
}
