/** An error refuses the call. A warning is told to the client, and a report only to `onValidated`. */
export type Severity = 'error' | 'warning' | 'report';

/** The severities that refuse nothing. */
export type Advisory = Exclude<Severity, 'error'>;

export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'report'];
