import 'reflect-metadata';
import type { ValidationOptions } from 'graphql-verdict';
import { authorize } from './access';
import { emailAddress, identifier, password, singleLine, withoutSpaces } from './constraints';
import type { Context } from './context';
import { discountLookups } from './discounts/discount-rules';
import { licenceLookups, licenceProviders } from './licences/licence-rules';
import { de } from './locales/de';
import { es } from './locales/es';
import { fr } from './locales/fr';
import { zh } from './locales/zh';
import { maxNights, rentalLookups, rentalTriggers } from './rentals/rental-rules';
import { textFieldLookups } from './text-fields/text-field-rules';
import { currentPassword, userLookups } from './users/user-rules';
import { logValidation } from './validation-log';
import { vehicleLookups, vehicleProviders, vehicleTriggers } from './vehicles/vehicle-rules';

/** The options for SDL and decorators alike, and the `serverOptions` of the code generator. */
export const validation = {
  authorize,
  onValidated: logValidation,
  constraints: [singleLine, identifier, emailAddress, password, currentPassword, maxNights, withoutSpaces],
  lookups: {
    ...userLookups,
    ...vehicleLookups,
    ...rentalLookups,
    ...discountLookups,
    ...licenceLookups,
    ...textFieldLookups,
  },
  providers: { ...vehicleProviders, ...licenceProviders },
  registries: { webhookTriggers: new Map(Object.entries({ ...rentalTriggers, ...vehicleTriggers })) },
  // A form has room for one message under each field.
  bail: true,
  locales: [de, es, fr, zh],
  locale: ({ acceptLanguage }: Context): string | undefined => acceptLanguage,
  timeZone: ({ timeZone }: Context): string => timeZone,
  // A lookup may have to wait its turn for the embedded database's one connection.
  limits: { timeout: 60_000 },
} satisfies ValidationOptions;
