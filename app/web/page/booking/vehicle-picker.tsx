import { type ReactNode, useId } from 'react';
import type { VehicleFragment } from '../../generated/graphql';
import { describeFailure } from '../api';
import { Alert } from '../form/alert';
import { FieldError } from '../form/field';
import { useLanguage } from '../language/language';
import type { Pages } from '../use-pages';
import type { BookingControls } from './booking-form';
import { VehicleDrawing } from './vehicle-drawing';
import { nameOf } from './vehicle-name';

interface PickerProps {
  readonly fleet: Pages<VehicleFragment>;
  readonly field: BookingControls['field'];
}

export function VehiclePicker({ fleet, field }: PickerProps): ReactNode {
  const { items: vehicles, state, failure, loadMore } = fleet;
  const language = useLanguage();
  const { texts, format } = language;
  const id = useId();
  const { error, ...radio } = field('input.vehicleId');
  return (
    <>
      <div
        role="radiogroup"
        aria-label={texts.vehicle}
        aria-required
        aria-invalid={error !== undefined}
        aria-describedby={id}
      >
        <div className="vehicles">
          {vehicles.map((vehicle) => (
            <label key={vehicle.id} className="vehicle muted">
              <input type="radio" value={vehicle.id} {...radio} />
              <VehicleDrawing vehicle={vehicle} />
              <strong>{nameOf(vehicle)}</strong>
              <span>
                {texts.fuels[vehicle.powertrain.fuel]} · {texts.seats(vehicle.seats)}
              </span>
              <span className="rate">
                <strong>{format.money(vehicle.dailyRateCents)}</strong> {texts.perDay}
              </span>
            </label>
          ))}
        </div>
        {vehicles.length === 0 && !failure && (
          <p className="muted">{state === 'loading' ? texts.loading : texts.noVehicles}</p>
        )}
        <FieldError id={id} error={error} />
      </div>
      <Alert>{failure && describeFailure(failure, language)}</Alert>
      {(state === 'partial' || failure) && (
        <button type="button" className="link" onClick={loadMore}>
          {failure ? texts.tryAgain : texts.moreVehicles}
        </button>
      )}
    </>
  );
}
