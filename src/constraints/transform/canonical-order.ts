// Pre-sorts combining marks. `String.prototype.normalize` uses insertion sort, which takes seconds for a long run.
import { lazyPattern } from '../../core/lazy-pattern';

/** The two half-width sound marks are letters, but their compatibility forms are marks. */
const MARK = '[\\p{M}\\uff9e\\uff9f]';
const LONG_RUN = 32;
const mark = /* @__PURE__ */ lazyPattern(MARK, 'u');
const longRun = /* @__PURE__ */ lazyPattern(`(?<!${MARK})${MARK}{${LONG_RUN}}`, 'u');

/** Whether normalising swaps the two, because the first has the higher combining class and neither has class 0. */
function isAfter(one: string, other: string): boolean {
  return (one + other).normalize('NFD') !== one + other;
}

/** The marks with the lowest and the highest class above 0. */
const [LOWEST, HIGHEST] = ['\u0334', '\u0345'];

/** JavaScript does not tell a mark's class, so the first mark that was seen of each class stands for it. */
const classes: string[] = [];
const classByMark = /* @__PURE__ */ new Map<string, string | undefined>();

/** Undefined for class 0, which no mark is moved across. */
function classOf(character: string): string | undefined {
  if (classByMark.has(character) || !mark().test(character)) return classByMark.get(character);
  const moves = isAfter(character, LOWEST) || isAfter(HIGHEST, character);
  const known = moves ? classes.find((other) => !isAfter(character, other) && !isAfter(other, character)) : undefined;
  if (moves && known === undefined) classes.push(character);
  classByMark.set(character, moves ? (known ?? character) : undefined);
  return classByMark.get(character);
}

/** A text with the same normal form, in which no long run of marks is out of order. */
export function withMarksInOrder(text: string, form: string): string {
  if (text.length < 8 * LONG_RUN || !longRun().test(text)) return text;
  const [parts, run] = [[] as string[], new Map<string, string>()];
  const endRun = (): void => {
    for (const [, marks] of [...run].sort(([one], [other]) => (isAfter(one, other) ? 1 : -1))) parts.push(marks);
    run.clear();
  };
  for (const written of text) {
    for (const character of mark().test(written) ? written.normalize(form.replace('C', 'D')) : written) {
      const key = classOf(character);
      if (key !== undefined) run.set(key, (run.get(key) ?? '') + character);
      else {
        if (run.size > 0) endRun();
        parts.push(character);
      }
    }
  }
  endRun();
  return parts.join('');
}
