export { openTelemetry } from '../integrations/opentelemetry/observer';
