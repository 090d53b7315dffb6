import type { SessionFragment } from '../../generated/graphql';

const KEY = 'verdict-rentals-session';

/** Storage may be blocked or hold anything. The visitor then just logs in again. */
export function restoreSession(): SessionFragment | undefined {
  try {
    const stored = JSON.parse(sessionStorage.getItem(KEY) ?? '{}') as Partial<SessionFragment>;
    return typeof stored.token === 'string' && stored.user ? (stored as SessionFragment) : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps the login for as long as the tab lasts. */
export function storeSession(session: SessionFragment | undefined): void {
  try {
    if (session) sessionStorage.setItem(KEY, JSON.stringify(session));
    else sessionStorage.removeItem(KEY);
  } catch {
    // The session lasts until the next reload.
  }
}
