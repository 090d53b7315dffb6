import type { Fault } from '../core/problem';

export function faultAt(column: number, cause: string, mend: string): Fault {
  return { cause: `${cause} (column ${column} of the expression).`, mend };
}

export class ExpressionSyntaxError extends SyntaxError {
  constructor(readonly fault: Fault) {
    super(`${fault.cause} ${fault.mend}`);
  }
}

export function refuse(column: number, cause: string, mend: string): never {
  throw new ExpressionSyntaxError(faultAt(column, cause, mend));
}
