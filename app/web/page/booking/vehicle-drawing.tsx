import type { ReactNode } from 'react';
import type { VehicleFragment } from '../../generated/graphql';

const SMALL_CAR_CENTS = 5000;

const OUTLINES = {
  small: {
    body: 'M22 54q-3 0-3-5l1-13q1-5 5-10l8-10q2-3 7-3h43q7 0 12 4l18 14 20 4q8 2 9 10v5q0 4-4 4z',
    glass: 'M31 31l8-11q1-2 4-2h21v13zM68 18h14q5 0 9 3l13 10H68z',
  },
  saloon: {
    body: 'M10 54q-4 0-4-5V39q0-5 6-6l15-2 19-12q5-3 12-3h26q7 0 12 3l20 13 28 4q10 2 10 10v4q0 4-4 4z',
    glass: 'M37 32l14-9q3-2 8-2h12v11zM75 21h9q6 0 10 3l13 8H75z',
  },
  van: {
    body: 'M12 54q-4 0-4-5V12q0-8 8-8h88q7 0 11 5l18 21 12 4q7 3 7 10v6q0 4-4 4z',
    glass: 'M16 11h33v18H16zM53 11h34v18H53zM91 11h12q4 0 7 3l13 15H91z',
  },
};

/** The outline goes by the seats and the rate, and the paint by the fuel. Without a vehicle it is a grey placeholder. */
export function VehicleDrawing({ vehicle }: { vehicle: VehicleFragment | undefined }): ReactNode {
  const { seats = 5, dailyRateCents = Infinity } = vehicle ?? {};
  const { body, glass } = OUTLINES[seats > 5 ? 'van' : dailyRateCents < SMALL_CAR_CENTS ? 'small' : 'saloon'];
  return (
    <svg className={`drawing ${vehicle?.powertrain.fuel ?? ''}`} viewBox="0 0 160 68" aria-hidden>
      <ellipse className="ground" cx="80" cy="63" rx="74" ry="3" />
      <path className="body" d={body} />
      <path className="glass" d={glass} />
      <circle className="tyre" cx="42" cy="53" r="8" />
      <circle className="tyre" cx="120" cy="53" r="8" />
    </svg>
  );
}
