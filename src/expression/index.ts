export { analyseExpression } from './analyse';
export { checkExpression } from './check';
export { compileExpression, type Evaluate } from './compile';
export type { ExpressionScope, Variables } from './scope';
