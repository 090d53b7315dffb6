import { BookDocument, type BookMutation, CheckBookingDocument } from '../../generated/graphql';
import {
  type BookMutationViolation,
  type BookMutationVariables,
  BookMutationVariablesSchema,
} from '../../generated/validation';
import type { FormControls, MutationForm } from '../form/use-mutation-form';

export type BookingControls = FormControls<BookMutationVariables>;

/** A dry run reports on every field. If it accepts these, the vehicle is free. */
export const SLOT = ['input.vehicleId', 'input.startsOn', 'input.endsOn'] as const;

const NO_ADDRESS = { street: '', postcode: '', city: '', country: '' };
const ADDRESS_FIELDS = ['street', 'postcode', 'city', 'country'] as const;

export const BOOKING: MutationForm<BookMutationVariables, BookMutation, BookMutationViolation> = {
  mutation: BookDocument,
  dryRun: {
    operation: CheckBookingDocument,
    when: ({ input }) => Boolean(input.vehicleId && input.startsOn && input.endsOn),
  },
  schema: BookMutationVariablesSchema,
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
      discountCode: input.discountCode?.trim() || undefined,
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
  // These values are picked, so a visitor has no use for their format.
  messages: (texts) => ({
    INVALID_UUID: texts.chooseVehicle,
    INVALID_COUNTRY: texts.chooseCountry,
    INVALID_DATE: texts.enterDate,
  }),
  reword(violation, texts) {
    if (violation.code === 'RATE_CHANGED') return texts.notBookedAtNewRate;
    if (violation.code === 'KEY_REUSED') return texts.bookedEarlier;
    if (violation.code !== 'NOT_FOUND') return undefined;
    switch (violation.propertyPath) {
      case 'input.vehicleId':
        return texts.vehicleGone;
      case 'input.discountCode':
        return texts.noSuchDiscount;
    }
  },
};
