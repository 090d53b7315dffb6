import type { ProvidedPlan } from '../../engine/plan/plan';

export function providerName({ provider }: ProvidedPlan): string {
  if (typeof provider === 'string') return provider;
  return typeof provider === 'object' ? `${provider.method}()` : provider.name || 'function';
}
