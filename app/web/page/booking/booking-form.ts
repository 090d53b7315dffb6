import { BookDocument, type BookMutation, CheckBookingDocument } from '../../generated/graphql';
import {
  type BookMutationViolation,
  type BookMutationVariables,
  BookMutationVariablesSchema,
} from '../../generated/validation';
import type { FormControls, MutationForm } from '../form/use-mutation-form';
import { formatDaysIn } from './format';

export type BookingControls = FormControls<BookMutationVariables>;

const NO_ADDRESS = { street: '', postcode: '', city: '', country: '' };
const ADDRESS_FIELDS = ['street', 'postcode', 'city', 'country'] as const;

export const BOOKING: MutationForm<BookMutationVariables, BookMutation, BookMutationViolation> = {
  mutation: BookDocument,
  dryRun: {
    operation: CheckBookingDocument,
    when: ({ input }) => Boolean(input.vehicleId && input.startsOn && input.endsOn),
  },
  // These values are picked, so a visitor has no use for their format.
  schema: BookMutationVariablesSchema.withOptions({
    messages: {
      INVALID_UUID: 'Choose a vehicle.',
      INVALID_COUNTRY: 'Choose a country.',
      INVALID_DATE: 'Enter a date.',
    },
  }),
  defaultValues: {
    input: {
      vehicleId: '',
      startsOn: '',
      endsOn: '',
      driver: { name: '', bornOn: '', address: NO_ADDRESS },
      billingAddressDiffers: false,
      billingAddress: NO_ADDRESS,
      discountCode: '',
    },
  },
  toVariables: ({ input }) => ({
    input: {
      ...input,
      billingAddress: input.billingAddressDiffers ? input.billingAddress : undefined,
      discountCode: input.discountCode || undefined,
    },
  }),
  fieldsOf: ({ input }) => [
    'input.vehicleId',
    'input.startsOn',
    'input.endsOn',
    'input.driver.name',
    'input.driver.bornOn',
    ...ADDRESS_FIELDS.map((name) => `input.driver.address.${name}` as const),
    ...(input.billingAddressDiffers ? ADDRESS_FIELDS.map((name) => `input.billingAddress.${name}` as const) : []),
    'input.discountCode',
  ],
  formatMessage: formatDaysIn,
  reword(violation) {
    if (violation.code !== 'NOT_FOUND') return undefined;
    switch (violation.propertyPath) {
      case 'input.vehicleId':
        return 'This vehicle has left the fleet. Choose another.';
      case 'input.discountCode':
        return 'We have no such discount code.';
    }
  },
};
