import { type ReactNode, useId, useMemo } from 'react';
import { AccountStep } from '../account/account-step';
import { Field } from '../form/field';
import { useLanguage } from '../language/language';
import { Step } from '../step';
import { AddressFields } from './address-fields';
import { SLOT } from './booking-form';
import { dateBounds } from './date-bounds';
import { Summary } from './summary';
import { type BookingProps, useBooking } from './use-booking';
import { VehiclePicker } from './vehicle-picker';

export function Booking(props: BookingProps): ReactNode {
  const { account, fleet } = props;
  const { texts } = useLanguage();
  const formId = useId();
  const { controls, vehicles, quote, isBookedEarlier, bookedCents } = useBooking(props);
  const { formProps, field, values } = controls;
  const { vehicleId, startsOn } = values.input;
  const bounds = useMemo(() => dateBounds(startsOn), [startsOn]);
  const { error: _, ...billingDiffers } = field('input.billingAddressDiffers');
  return (
    <div className="columns">
      <div className="stack">
        <AccountStep account={account} />
        <form id={formId} className="stack" aria-label={texts.booking} {...formProps}>
          <Step number={2} title={texts.vehicleAndDates}>
            <VehiclePicker fleet={{ ...fleet, items: vehicles }} field={field} />
            <div className="fields">
              <Field label={texts.pickUpDate} type="date" {...bounds.startsOn} {...field('input.startsOn')} />
              <Field
                label={texts.returnDate}
                type="date"
                warning={controls.warningAt('input.endsOn')}
                {...bounds.endsOn}
                {...field('input.endsOn')}
              />
            </div>
            <p className="availability">{controls.hasAccepted(SLOT) && texts.isFree}</p>
          </Step>
          <Step number={3} title={texts.driver}>
            <div className="fields">
              <Field
                label={texts.fullName}
                autoComplete="name"
                hint={texts.asOnLicence}
                {...field('input.driver.name')}
              />
              <Field
                label={texts.dateOfBirth}
                type="date"
                autoComplete="bday"
                {...bounds.bornOn}
                {...field('input.driver.bornOn')}
              />
            </div>
            <AddressFields path="input.driver.address" field={field} />
          </Step>
          <Step number={4} title={texts.billing}>
            <label className="check">
              <input type="checkbox" {...billingDiffers} />
              {texts.billElsewhere}
            </label>
            {values.input.billingAddressDiffers && <AddressFields path="input.billingAddress" field={field} />}
            <div className="fields">
              <Field label={texts.discountCode} required={false} autoComplete="off" {...field('input.discountCode')} />
            </div>
          </Step>
        </form>
      </div>
      <Summary
        {...{ formId, controls, quote, isBookedEarlier, bookedCents }}
        vehicle={vehicles.find(({ id }) => id === vehicleId)}
        firstRateCents={fleet.items.find(({ id }) => id === vehicleId)?.dailyRateCents}
        isLoggedIn={account.session !== undefined}
      />
    </div>
  );
}
