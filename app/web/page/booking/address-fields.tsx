import countries from 'i18n-iso-countries/codes.json';
import type { ReactNode } from 'react';
import { AddressInputSchema } from '../../generated/validation';
import { Field, SelectField } from '../form/field';
import type { BookingControls } from './booking-form';

const REGIONS = new Intl.DisplayNames('en', { type: 'region' });

/** The list has a code that ISO 3166-1 lacks, so the rule decides what is offered. */
function isAccepted(country: string): boolean {
  return 'value' in AddressInputSchema['~standard'].validate({ street: 'A', postcode: '1', city: 'A', country });
}

const COUNTRY_OPTIONS = countries
  .map(([code = '']) => ({ code, name: REGIONS.of(code) ?? code }))
  .filter(({ code }) => isAccepted(code))
  .sort((one, other) => one.name.localeCompare(other.name))
  .map(({ code, name }) => (
    <option key={code} value={code}>
      {name}
    </option>
  ));

interface AddressProps {
  readonly path: 'input.driver.address' | 'input.billingAddress';
  readonly field: BookingControls['field'];
}

export function AddressFields({ path, field }: AddressProps): ReactNode {
  const section = path === 'input.billingAddress' ? 'billing' : 'section-driver';
  return (
    <div className="fields">
      <Field label="Street" autoComplete={`${section} address-line1`} {...field(`${path}.street`)} />
      <Field label="Postcode" autoComplete={`${section} postal-code`} {...field(`${path}.postcode`)} />
      <Field label="City" autoComplete={`${section} address-level2`} {...field(`${path}.city`)} />
      <SelectField label="Country" autoComplete={`${section} country`} {...field(`${path}.country`)}>
        <option value="">Choose…</option>
        {COUNTRY_OPTIONS}
      </SelectField>
    </div>
  );
}
