import type { ReactNode } from 'react';
import type { RentalFragment } from '../../generated/graphql';
import { useLanguage } from '../language/language';
import type { Pages } from '../use-pages';
import { VehicleDrawing } from './vehicle-drawing';
import { nameOf } from './vehicle-name';

export function RentalList({ rentals: { items, state, loadMore } }: { rentals: Pages<RentalFragment> }): ReactNode {
  const { texts, format } = useLanguage();
  return (
    <section id="rentals" className="card stack rentals" aria-label={texts.yourRentals}>
      <h2>{texts.yourRentals}</h2>
      {items.length > 0 && (
        <ul>
          {items.map(({ id, vehicle, startsOn, endsOn, isOpen, totalCents }) => (
            <li key={id}>
              <VehicleDrawing vehicle={vehicle ?? undefined} />
              <div>
                <strong>{vehicle ? nameOf(vehicle) : texts.formerVehicle}</strong>
                {!isOpen && <span className="badge">{texts.closed}</span>}
                <p>
                  <time dateTime={startsOn}>{format.day(startsOn)}</time> –{' '}
                  <time dateTime={endsOn}>{format.day(endsOn)}</time>
                </p>
              </div>
              <strong>{format.money(totalCents)}</strong>
              <p className="reference muted">{texts.reference(id)}</p>
            </li>
          ))}
        </ul>
      )}
      {state === 'loading' && <p className="muted">{texts.loading}</p>}
      {state === 'complete' && items.length === 0 && <p className="muted">{texts.noRentals}</p>}
      {state === 'failed' && <p className="muted">{texts.rentalsFailed}</p>}
      {(state === 'partial' || state === 'failed') && (
        <button type="button" className="link" onClick={loadMore}>
          {state === 'failed' ? texts.tryAgain : texts.moreRentals}
        </button>
      )}
    </section>
  );
}
