import { messages, PGlite, types } from '@electric-sql/pglite';
import { btree_gist } from '@electric-sql/pglite/contrib/btree_gist';

const FATAL_LOG_LINE = /\] (?:FATAL|PANIC): +(.*)/;

/**
 * A PGlite that stays down once PostgreSQL has crashed, as it does when it cannot write its log.
 * PGlite itself would pass the next message on, and loop for ever on the main thread.
 */
export class EmbeddedPostgres extends PGlite {
  private crash?: Error;
  private reportCrash?: (error: Error) => void;
  readonly crashed = new Promise<Error>((resolve) => (this.reportCrash = resolve));

  /** Creates a database if the folder has no `PG_VERSION`, over whatever else is there. */
  static async open(folder: string): Promise<EmbeddedPostgres> {
    let reason: string | undefined;
    const postgres = new EmbeddedPostgres(folder, {
      extensions: { btree_gist },
      parsers: { [types.DATE]: String },
      // What PGlite throws at start-up does not name the cause.
      onStderr: (line): boolean => {
        reason ??= FATAL_LOG_LINE.exec(line)?.[1];
        return false;
      },
    });
    await postgres.waitReady.catch((cause: unknown) => {
      throw new Error(reason ?? (cause as Error).message, { cause });
    });
    return postgres;
  }

  override async execProtocolStream(
    ...request: Parameters<PGlite['execProtocolStream']>
  ): ReturnType<PGlite['execProtocolStream']> {
    if (this.crash) throw this.crash;
    try {
      return await super.execProtocolStream(...request);
    } catch (error) {
      if (isSurvivable(error)) throw error;
      const advice = 'Start the server again once that is fixed: it recovers what was committed.';
      this.crash = new Error(`The database has crashed: ${(error as Error).message}. ${advice}`, { cause: error });
      this.reportCrash?.(this.crash);
      throw this.crash;
    }
  }

  override async close(): Promise<void> {
    if (!this.crash) await super.close();
  }
}

/** FATAL and PANIC end PostgreSQL's process. So does a trap in WebAssembly, which is no DatabaseError. */
function isSurvivable(error: unknown): boolean {
  return error instanceof messages.DatabaseError && error.severity === 'ERROR';
}
