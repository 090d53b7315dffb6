import { type Groups, sequence } from 'graphql-verdict/engine';
import type { Tools } from '../context';
import type { Licence, LicenceNumber } from './licence-store';

export const licenceProviders = {
  licenceSteps: ({ form }: { form: 'SCAN' | 'NUMBER' }): Groups =>
    form === 'SCAN'
      ? sequence(['LicenceInput', 'asScan'], 'scanContent')
      : sequence(['LicenceInput', 'asNumber'], 'numberIsFree'),
};

export const licenceLookups = {
  licenceByNumber: (numbers: LicenceNumber[], { context }: Tools): Promise<(Licence | null)[]> =>
    context.licences.byNumbers(numbers),
};
