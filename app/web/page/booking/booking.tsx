import { type ReactNode, useId, useMemo } from 'react';
import { AccountStep } from '../account/account-step';
import type { Account } from '../account/use-account';
import { Field } from '../form/field';
import { useMutationForm } from '../form/use-mutation-form';
import { Step } from '../step';
import { AddressFields } from './address-fields';
import { BOOKING } from './booking-form';
import type { Rental } from './confirmation';
import { dateBounds } from './date-bounds';
import { Summary } from './summary';
import { useFleet } from './use-fleet';
import { VehiclePicker } from './vehicle-picker';

export function Booking({ account, onBooked }: { account: Account; onBooked: (rental: Rental) => void }): ReactNode {
  const formId = useId();
  const token = account.session?.token;
  const [fleet, loadMore] = useFleet();
  const controls = useMutationForm(token ? BOOKING : { ...BOOKING, dryRun: undefined }, {
    token,
    onSuccess: ({ bookRental }) => onBooked(bookRental),
    onUnauthenticated: account.demandLogIn,
  });
  const { formProps, field, values } = controls;
  const { startsOn } = values.input;
  const bounds = useMemo(() => dateBounds(startsOn), [startsOn]);
  const { error: _, ...billingDiffers } = field('input.billingAddressDiffers');
  return (
    <div className="columns">
      <div className="stack">
        <AccountStep account={account} />
        <form id={formId} className="stack" aria-label="Booking" {...formProps}>
          <Step number={2} title="Vehicle and dates">
            <VehiclePicker {...{ fleet, loadMore, field }} />
            <div className="fields">
              <Field label="Pick-up date" type="date" {...bounds.startsOn} {...field('input.startsOn')} />
              <Field label="Return date" type="date" {...bounds.endsOn} {...field('input.endsOn')} />
            </div>
          </Step>
          <Step number={3} title="Driver">
            <div className="fields">
              <Field label="Full name" autoComplete="name" hint="As on the licence." {...field('input.driver.name')} />
              <Field
                label="Date of birth"
                type="date"
                autoComplete="bday"
                {...bounds.bornOn}
                {...field('input.driver.bornOn')}
              />
            </div>
            <AddressFields path="input.driver.address" field={field} />
          </Step>
          <Step number={4} title="Billing">
            <label className="check">
              <input type="checkbox" {...billingDiffers} />
              Send the bill to a different address
            </label>
            {values.input.billingAddressDiffers && <AddressFields path="input.billingAddress" field={field} />}
            <div className="fields">
              <Field
                label="Discount code (optional)"
                required={false}
                autoComplete="off"
                {...field('input.discountCode')}
              />
            </div>
          </Step>
        </form>
      </div>
      <Summary {...{ formId, controls }} vehicles={fleet.vehicles} isLoggedIn={token !== undefined} />
    </div>
  );
}
