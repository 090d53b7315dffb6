import { useState } from 'react';
import type { SessionFragment } from '../../generated/graphql';

const KEY = 'verdict-rentals-session';

/** Storage may be blocked or hold anything. The visitor then just logs in again. */
function restore(): SessionFragment | undefined {
  try {
    const stored = JSON.parse(sessionStorage.getItem(KEY) ?? '{}') as Partial<SessionFragment>;
    return typeof stored.token === 'string' && stored.user ? (stored as SessionFragment) : undefined;
  } catch {
    return undefined;
  }
}

function store(session: SessionFragment | undefined): void {
  try {
    if (session) sessionStorage.setItem(KEY, JSON.stringify(session));
    else sessionStorage.removeItem(KEY);
  } catch {
    // The session lasts until the next reload.
  }
}

/** The login, which lasts as long as the tab. */
export function useSession(): [SessionFragment | undefined, (session: SessionFragment | undefined) => void] {
  const [session, setSession] = useState(restore);
  return [
    session,
    (next): void => {
      store(next);
      setSession(next);
    },
  ];
}
