import { whenAll, type Verdict } from './form';
import type { Judge } from './judge';

/** Keeps only the violations that hold however far the clocks differ, within `tolerance` milliseconds. */
export function withClockTolerance(
  createJudge: (clock: () => Date) => Judge,
  now: (() => Date) | undefined,
  tolerance = 300_000,
): Judge {
  let shift = 0;
  let readsClock = false;
  const judge = createJudge(() => {
    readsClock = true;
    return new Date((now?.() ?? new Date()).getTime() + shift);
  });
  return (value) => {
    const judgeAt = (milliseconds: number): Verdict => {
      shift = milliseconds;
      return judge(value);
    };
    const found = judgeAt(0);
    if (!readsClock || (Array.isArray(found) && found.length === 0)) return found;
    return whenAll([found, judgeAt(-tolerance), judgeAt(tolerance)], (lists) =>
      (lists[0] ?? []).filter(({ propertyPath, code }) =>
        lists.every((list) => list.some((one) => one.propertyPath === propertyPath && one.code === code)),
      ),
    );
  };
}
