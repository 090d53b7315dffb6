import type { ReactNode } from 'react';
import type { VehicleFragment } from '../../generated/graphql';
import { Alert } from '../form/alert';
import { SubmitButton } from '../form/submit-button';
import type { Check } from '../form/use-mutation-form';
import type { BookingControls } from './booking-form';
import { countNights } from './format';
import { Receipt } from './receipt';

const STATUS: Record<Check, string> = {
  idle: 'Pick a vehicle and dates to see if it is free.',
  checking: 'Checking…',
  passed: 'Available, and ready to book.',
  refused: 'Some details are missing or need a change.',
  failed: 'Could not check ahead. You can still try to book.',
};

interface SummaryProps {
  readonly formId: string;
  readonly controls: BookingControls;
  readonly vehicles: readonly VehicleFragment[];
  readonly isLoggedIn: boolean;
}

export function Summary({ formId, controls, vehicles, isLoggedIn }: SummaryProps): ReactNode {
  const { values, check, alert, isSubmitting } = controls;
  const { vehicleId, startsOn, endsOn, discountCode } = values.input;
  const vehicle = vehicles.find(({ id }) => id === vehicleId);
  const nights = countNights(startsOn, endsOn);
  return (
    <section className="card stack summary" aria-label="Your booking">
      <h2>Your booking</h2>
      <Receipt
        {...{ vehicle, startsOn, endsOn }}
        details={{ Days: nights }}
        totalLabel={discountCode ? 'Before discount' : undefined}
        totalCents={vehicle && nights && nights * vehicle.dailyRateCents}
      />
      <Alert>{alert}</Alert>
      <SubmitButton form={formId} isBusy={isSubmitting}>
        Book now
      </SubmitButton>
      {/* Only a pass is announced: the other states follow each pause in typing. */}
      <p className={`status ${check}`}>
        <span role="status">{check === 'passed' && STATUS.passed}</span>
        {check !== 'passed' && (isLoggedIn ? STATUS[check] : 'Log in to see if the vehicle is free.')}
      </p>
    </section>
  );
}
