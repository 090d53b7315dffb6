import type { ReactNode } from 'react';
import type { VehicleFragment } from '../../generated/graphql';
import { formatDay, formatMoney, nameOf } from './format';
import { VehicleDrawing } from './vehicle-drawing';

interface ReceiptProps {
  readonly vehicle: VehicleFragment | undefined;
  readonly startsOn: string;
  readonly endsOn: string;
  /** More rows, by their headings. */
  readonly details: Readonly<Record<string, string | number | undefined>>;
  readonly totalLabel?: string;
  readonly totalCents: number | undefined;
}

const UNKNOWN = '–';

export function Receipt({ vehicle, startsOn, endsOn, details, totalLabel, totalCents }: ReceiptProps): ReactNode {
  const rows = { Vehicle: vehicle && nameOf(vehicle), From: formatDay(startsOn), Until: formatDay(endsOn), ...details };
  return (
    <>
      <div className="showcase">
        <VehicleDrawing vehicle={vehicle} />
      </div>
      <dl className="facts">
        {Object.entries(rows).map(([heading, value]) => (
          <div key={heading}>
            <dt>{heading}</dt>
            <dd>{value ?? UNKNOWN}</dd>
          </div>
        ))}
        <div className="total">
          <dt>{totalLabel ?? 'Total'}</dt>
          <dd>{totalCents === undefined ? UNKNOWN : formatMoney(totalCents)}</dd>
        </div>
      </dl>
    </>
  );
}
