import type { Violation } from 'graphql-verdict/client';
import { DAY_MS } from '../../../rentals/nights';
import { BookMutationVariablesSchema } from '../../generated/validation';
import { TIME_ZONE } from '../language/formats';
import { BOOKING } from './booking-form';

const SCHEMA = BookMutationVariablesSchema.withOptions({ timeZone: TIME_ZONE });

interface Bounds {
  readonly min?: string;
  readonly max?: string;
}

/** The bounds of the date pickers. They come from the rules, whose violations name the bound that a date is beyond. */
export function dateBounds(startsOn: string): Record<'startsOn' | 'endsOn' | 'bornOn', Bounds> {
  const [early, late] = [paramsOfViolations('1000-01-01'), paramsOfViolations('9999-12-31')];
  const { min, max } = early('input.startsOn');
  const firstDay = min && min > startsOn ? min : startsOn;
  return {
    startsOn: { min, max },
    endsOn: { min: dayAfter(firstDay), max: late('input.endsOn').value },
    bornOn: { min: early('input.driver.bornOn').value, max: late('input.driver.bornOn').value },
  };
}

function paramsOfViolations(day: string): (path: string) => Partial<Record<string, string>> {
  const { input } = BOOKING.defaultValues;
  const values = { input: { ...input, startsOn: day, endsOn: day, driver: { ...input.driver, bornOn: day } } };
  // No rule of this form is async.
  const { issues } = SCHEMA['~standard'].validate(values) as { issues: readonly Violation[] };
  return (path) => (issues.find(({ propertyPath }) => propertyPath === path)?.params ?? {}) as Record<string, string>;
}

function dayAfter(date: string): string | undefined {
  const next = new Date(Date.parse(date) + DAY_MS);
  return Number.isNaN(next.getTime()) ? undefined : next.toISOString().slice(0, 10);
}
