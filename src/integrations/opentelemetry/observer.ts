import { metrics, trace, type Counter, type Histogram, type MeterProvider } from '@opentelemetry/api';
import type { ValidationEvent } from '../../graphql/options';

interface Instruments {
  readonly provider: MeterProvider;
  readonly violations: Counter;
  readonly duration: Histogram;
}

/** In seconds. Rules without a lookup take microseconds, which the SDK's own buckets would not tell apart. */
const BUCKETS = [0.00001, 0.0001, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10];

function createInstruments(provider: MeterProvider): Instruments {
  const meter = provider.getMeter('graphql-verdict');
  return {
    provider,
    violations: meter.createCounter('graphql.validation.violations', {
      description: 'The rules that input has broken.',
      unit: '{violation}',
    }),
    duration: meter.createHistogram('graphql.validation.duration', {
      description: 'How long the rules of one call took.',
      unit: 's',
      advice: { explicitBucketBoundaries: BUCKETS },
    }),
  };
}

/**
 * A function for the option `onValidated`. It counts violations, records durations, and adds an event to the active
 * span. Its attributes are names from your schema and your code, and never a value, a message or a path.
 */
export function openTelemetry(): (event: ValidationEvent) => void {
  if ((metrics as typeof metrics | undefined) === undefined)
    throw new Error('openTelemetry() needs @opentelemetry/api 1.3 or later, which has metrics. Upgrade it.');
  let instruments: Instruments | undefined;
  return ({ coordinate, outcome, violations, truncated, isDryRun, durationMs }) => {
    // A meter that is made before the SDK starts records nothing for good, so the provider is asked for each time.
    const provider = metrics.getMeterProvider();
    if (instruments?.provider !== provider) instruments = createInstruments(provider);
    for (const { rule, code, severity } of violations)
      instruments.violations.add(1, { coordinate, rule, code, severity });
    instruments.duration.record(durationMs / 1000, { coordinate, outcome });
    // A span keeps only its last events, so thousands of valid nested fields would push out the ones that matter.
    if (outcome === 'passed' && violations.length === 0) return;
    trace.getActiveSpan()?.addEvent('graphql.validation', {
      coordinate,
      outcome,
      isDryRun,
      truncated,
      violations: violations.length,
      rules: [...new Set(violations.map(({ rule }) => rule))],
      codes: [...new Set(violations.map(({ code }) => code))],
    });
  };
}
