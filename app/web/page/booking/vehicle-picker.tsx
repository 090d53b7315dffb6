import { type ReactNode, useId } from 'react';
import type { Fuel } from '../../generated/graphql';
import { Alert } from '../form/alert';
import { FieldError } from '../form/field';
import type { BookingControls } from './booking-form';
import { formatMoney, nameOf } from './format';
import type { Fleet } from './use-fleet';
import { VehicleDrawing } from './vehicle-drawing';

const FUELS: Record<Fuel, string> = { PETROL: 'Petrol', DIESEL: 'Diesel', HYBRID: 'Hybrid', ELECTRIC: 'Electric' };

interface PickerProps {
  readonly fleet: Fleet;
  readonly loadMore: () => void;
  readonly field: BookingControls['field'];
}

export function VehiclePicker({ fleet: { vehicles, state, failure }, loadMore, field }: PickerProps): ReactNode {
  const id = useId();
  const { error, ...radio } = field('input.vehicleId');
  return (
    <>
      <div
        role="radiogroup"
        aria-label="Vehicle"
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
                {FUELS[vehicle.powertrain.fuel]} · {vehicle.seats} {vehicle.seats === 1 ? 'seat' : 'seats'}
              </span>
              <span className="rate">
                <strong>{formatMoney(vehicle.dailyRateCents)}</strong> a day
              </span>
            </label>
          ))}
        </div>
        {vehicles.length === 0 && !failure && (
          <p className="muted">{state === 'loading' ? 'Loading the fleet…' : 'There are no vehicles for rent.'}</p>
        )}
        <FieldError id={id} error={error} />
      </div>
      <Alert>{failure}</Alert>
      {state === 'partial' && (
        <button type="button" className="link" onClick={loadMore}>
          {failure ? 'Try again' : 'Show more vehicles'}
        </button>
      )}
    </>
  );
}
