import type { ReactNode } from 'react';
import { countNights } from '../../../rentals/nights';
import type { VehicleFragment } from '../../generated/graphql';
import { Alert } from '../form/alert';
import { SubmitButton } from '../form/submit-button';
import type { Texts } from '../language/en';
import { useLanguage } from '../language/language';
import { type BookingControls, SLOT } from './booking-form';
import { Receipt } from './receipt';
import type { Quote } from './use-booking';

function statusOf({ check, hasAccepted }: BookingControls): keyof Texts['status'] {
  if (check === 'passed') return 'ready';
  if (check !== 'refused') return check;
  return hasAccepted(SLOT) ? 'free' : 'unavailable';
}

interface SummaryProps {
  readonly formId: string;
  readonly controls: BookingControls;
  readonly vehicle: VehicleFragment | undefined;
  /** The vehicle's rate when the page first showed it. */
  readonly firstRateCents: number | undefined;
  readonly quote: Quote | undefined;
  readonly isBookedEarlier: boolean;
  readonly bookedCents: number | undefined;
  readonly isLoggedIn: boolean;
}

export function Summary(props: SummaryProps): ReactNode {
  const { formId, controls, vehicle, firstRateCents, isBookedEarlier, bookedCents, isLoggedIn } = props;
  // Today's price says nothing of a rental that was booked at another.
  const quote =
    bookedCents === undefined || bookedCents === props.quote?.totalCents
      ? props.quote
      : { totalCents: bookedCents, discountCents: 0 };
  const { texts, format } = useLanguage();
  const { values, alert, isSubmitting } = controls;
  const { startsOn, endsOn, discountCode } = values.input;
  const count = countNights(startsOn, endsOn);
  const nights = count > 0 ? count : undefined;
  const rateCents = vehicle?.dailyRateCents;
  const status = isLoggedIn ? statusOf(controls) : 'anonymous';
  // The other states follow each pause in typing, or are announced by a field.
  const isAnnounced = status === 'free' || status === 'ready';
  return (
    <section className="card stack summary" aria-label={texts.yourBooking}>
      <h2>{texts.yourBooking}</h2>
      <Receipt
        {...{ vehicle, startsOn, endsOn }}
        details={{
          [texts.days]: nights,
          ...(quote?.discountCents && { [texts.discount]: format.money(-quote.discountCents) }),
        }}
        totalLabel={discountCode?.trim() && !quote ? texts.beforeDiscount : texts.total}
        totalCents={quote?.totalCents ?? (rateCents && nights && nights * rateCents)}
      />
      {bookedCents === undefined && rateCents && firstRateCents && rateCents !== firstRateCents && (
        <p role="alert" className="notice">
          {texts.rateChanged(format.money(firstRateCents), format.money(rateCents))}
        </p>
      )}
      {isBookedEarlier && !alert && (
        <p role="alert" className="notice">
          {texts.bookedEarlier}
        </p>
      )}
      <Alert>{alert}</Alert>
      <SubmitButton form={formId} isBusy={isSubmitting}>
        {texts.bookNow}
      </SubmitButton>
      <p className={`status ${status}`} hidden={Boolean(alert)}>
        <span role="status">{isAnnounced && texts.status[status]}</span>
        {!isAnnounced && texts.status[status]}
      </p>
    </section>
  );
}
