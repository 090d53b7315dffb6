import type { ValidationEvent } from 'graphql-verdict';

/**
 * Logs a line of JSON for each call that broke a rule. It holds only names from the schema: a violation's message,
 * params and path, like the operation's name, may quote the client.
 */
export function logValidation({ coordinate, outcome, violations, isDryRun }: ValidationEvent): void {
  // The page sends these at each pause in typing.
  const isDraft = isDryRun || coordinate === 'Vehicle.quote';
  if (outcome !== 'failed' && (isDraft || violations.length === 0)) return;
  const broken = new Set(violations.map(({ severity, rule, code }) => `${severity} ${rule} ${code}`));
  console.info(JSON.stringify({ event: 'validation', coordinate, outcome, violations: [...broken] }));
}
