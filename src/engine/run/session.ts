export type Load = (session: Session, lookup: string, key: unknown) => Promise<unknown>;

/** What the validations of one request share, and no other request sees. */
export class Session {
  readonly loaders = new Map<string, { load(key: unknown): Promise<unknown> }>();
  keyCount = 0;
  violationCount = 0;
  private controller: AbortController | undefined;

  constructor(readonly context: unknown) {}

  get signal(): AbortSignal {
    return (this.controller ??= new AbortController()).signal;
  }

  /** Aborts what is under way. A later field of the request gets a fresh signal. */
  abort(reason: unknown): void {
    this.controller?.abort(reason);
    this.controller = undefined;
  }
}
