const MOST_NAMED = 20;

/** Lists names for a warning. A generated schema may have thousands, so those beyond the limit are only counted. */
export function nameList(places: Iterable<string>): string {
  const all = [...new Set(places)];
  const named = all.slice(0, MOST_NAMED).join(', ');
  return all.length > MOST_NAMED ? `${named} and ${all.length - MOST_NAMED} more` : named;
}
