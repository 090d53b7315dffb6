import { metrics } from '@opentelemetry/api';
import { buildASTSchema } from 'graphql';
import { applyValidation, withConstraints } from 'graphql-verdict';
import { openTelemetry } from 'graphql-verdict/opentelemetry';
import { ask, report } from './report.mjs';

export async function tryOpenTelemetry() {
  const meter = {
    createCounter: () => ({ add: (_count, attributes) => report('counted', attributes) }),
    createHistogram: () => ({ record() {} }),
  };
  metrics.setGlobalMeterProvider({ getMeter: () => meter });
  const schema = buildASTSchema(withConstraints('type Query { a(n: Int @positive(severity: "report")): Int }'));
  await ask('report', applyValidation(schema, { onValidated: openTelemetry() }), '{ a(n: 0) }');
}
