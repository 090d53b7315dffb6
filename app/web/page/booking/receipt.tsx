import type { ReactNode } from 'react';
import type { VehicleFragment } from '../../generated/graphql';
import { useLanguage } from '../language/language';
import { VehicleDrawing } from './vehicle-drawing';
import { nameOf } from './vehicle-name';

interface ReceiptProps {
  readonly vehicle: VehicleFragment | undefined;
  readonly startsOn: string;
  readonly endsOn: string;
  /** More rows, by their headings. */
  readonly details: Readonly<Record<string, ReactNode>>;
  readonly totalLabel: string;
  readonly totalCents: number | undefined;
}

const UNKNOWN = '–';

export function Receipt({ vehicle, startsOn, endsOn, details, totalLabel, totalCents }: ReceiptProps): ReactNode {
  const { texts, format } = useLanguage();
  const rows = {
    [texts.vehicle]: vehicle && nameOf(vehicle),
    [texts.from]: format.day(startsOn),
    [texts.until]: format.day(endsOn),
    ...details,
  };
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
          <dt>{totalLabel}</dt>
          <dd>{totalCents === undefined ? UNKNOWN : format.money(totalCents)}</dd>
        </div>
      </dl>
    </>
  );
}
