import { capitalised } from '../../core/capitalised';

export const TIME_ZONE_FORM = /^[A-Z][A-Za-z0-9_/+-]{1,63}$/;

// Intl ignores letter case and may answer with another name of the zone, so the case is checked here.
// These are the words in IANA's names that are not simply capitalised.
// prettier-ignore
const IRREGULAR_WORDS = [
  'ACT', 'au', 'BajaNorte', 'BajaSur', 'CET', 'CHAT', 'ComodRivadavia', 'CST6CDT', 'DeNoronha', 'DumontDUrville',
  'EasterIsland', 'EET', 'es', 'EST', 'EST5EDT', 'GB', 'GMT', 'GMT0', 'HST', 'IN', 'LHI', 'McMurdo', 'MET', 'MST',
  'MST7MDT', 'NSW', 'NZ', 'of', 'PRC', 'PST8PDT', 'ROC', 'ROK', 'SU', 'UCT', 'US', 'UTC', 'WET',
];

/** Names that ICU keeps for Java and IANA does not have, such as `PST`. */
const ICU_ONLY =
  /^(?:(?!CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)[a-z]{3}|SystemV\/.*|US\/Pacific-New|Canada\/East-Saskatchewan)$/i;

/** Caches valid names, because asking Intl is slow. There are a few hundred at most. */
let confirmed: Set<string> | undefined;

function inIanaCase(name: string): string {
  return name
    .toLowerCase()
    .replace(
      /[a-z][a-z\d]*/g,
      (word) => IRREGULAR_WORDS.find((irregular) => irregular.toLowerCase() === word) ?? capitalised(word),
    );
}

function resolveTimeZone(timeZone: string): string | undefined {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

/** A zone or a link of the IANA database, as far as the runtime knows it. */
export function isTimeZone(text: string): boolean {
  if (!TIME_ZONE_FORM.test(text)) return false;
  confirmed ??= new Set();
  if (confirmed.has(text)) return true;
  const resolved = ICU_ONLY.test(text) ? undefined : resolveTimeZone(text);
  if (resolved === undefined || (text !== resolved && text !== inIanaCase(text))) return false;
  confirmed.add(text);
  return true;
}
