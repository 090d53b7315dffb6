/** What the validations of one request share, and no other request sees. */
export class Session {
  /**
   * The batches that are collecting keys, by lookup name. Typed `unknown` so that forms need not import `lookups.ts`.
   */
  readonly batches = new Map<string, unknown>();
  keyCount = 0;
  asyncCheckCount = 0;
  repeatedInput = 0;
  skippedErrorCount = 0;

  private readonly states = new Map<unknown, unknown>();

  constructor(
    readonly context: unknown,
    /** True in a query, which writes nothing and is soon over, so that a loader's cache stays right. */
    readonly isQuery = false,
  ) {}

  /** The state that a built-in constraint keeps for this request. `create` makes it, and is also its key. */
  stateOf<T>(create: () => T): T {
    if (!this.states.has(create)) this.states.set(create, create());
    return this.states.get(create) as T;
  }
}
