/** A browser may know a zone that this runtime does not, which is no reason to refuse its requests. */
export function knownZoneOrUtc(timeZone = 'UTC'): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return 'UTC';
  }
}

/** As YYYY-MM-DD, which is how Swedish writes a date. */
export function todayIn(timeZone: string): string {
  return new Date().toLocaleDateString('sv', { timeZone });
}
