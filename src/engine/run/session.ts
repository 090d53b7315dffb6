/** What the validations of one request share, and no other request sees. */
export class Session {
  /** The lookups that are collecting keys, by name. Their type belongs to `lookups.ts`, which forms do without. */
  readonly batches = new Map<string, unknown>();
  keyCount = 0;
  violationCount = 0;

  constructor(readonly context: unknown) {}
}
