import type { ValidationEvent } from 'graphql-verdict';

/**
 * Logs a line of JSON for each call that broke a rule. It holds only names from the schema: a violation's message,
 * params and path, like the operation's name, may quote the client.
 */
export function logValidation({ coordinate, outcome, violations, isDryRun }: ValidationEvent): void {
  // A form sends a dry run at each pause in typing.
  if (outcome !== 'failed' && (isDryRun || violations.length === 0)) return;
  const broken = new Set(violations.map(({ severity, rule, code }) => `${severity} ${rule} ${code}`));
  console.info(JSON.stringify({ event: 'validation', coordinate, outcome, violations: [...broken] }));
}
