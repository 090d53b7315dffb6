import countries from 'i18n-iso-countries/codes.json';
import { type ReactNode, useMemo } from 'react';
import { AddressInputSchema } from '../../generated/validation';
import { Field, SelectField } from '../form/field';
import { type Language, useLanguage } from '../language/language';
import type { BookingControls } from './booking-form';

/** The list has a code that ISO 3166-1 lacks, so the rule decides what is offered. */
function isAccepted(country: string): boolean {
  return 'value' in AddressInputSchema['~standard'].validate({ street: 'A', postcode: '1', city: 'A', country });
}

const CODES = countries.map(([code = '']) => code).filter(isAccepted);

function countryOptions({ tag, format }: Language): ReactNode {
  return CODES.map((code) => ({ code, name: format.country(code) }))
    .sort((one, other) => one.name.localeCompare(other.name, tag))
    .map(({ code, name }) => (
      <option key={code} value={code}>
        {name}
      </option>
    ));
}

interface AddressProps {
  readonly path: 'input.driver.address' | 'input.billingAddress';
  readonly field: BookingControls['field'];
}

export function AddressFields({ path, field }: AddressProps): ReactNode {
  const language = useLanguage();
  const { texts } = language;
  const options = useMemo(() => countryOptions(language), [language]);
  const section = path === 'input.billingAddress' ? 'billing' : 'section-driver';
  return (
    <div className="fields">
      <Field label={texts.street} autoComplete={`${section} address-line1`} {...field(`${path}.street`)} />
      <Field label={texts.postcode} autoComplete={`${section} postal-code`} {...field(`${path}.postcode`)} />
      <Field label={texts.city} autoComplete={`${section} address-level2`} {...field(`${path}.city`)} />
      <SelectField label={texts.country} autoComplete={`${section} country`} {...field(`${path}.country`)}>
        <option value="">{texts.choose}</option>
        {options}
      </SelectField>
    </div>
  );
}
