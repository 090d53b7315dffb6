import { useEffect, useState } from 'react';
import { FleetDocument, type VehicleFragment } from '../../generated/graphql';
import { failuresOf, send } from '../api';

const PAGE_SIZE = 12;

export interface Fleet {
  readonly vehicles: readonly VehicleFragment[];
  readonly state: 'loading' | 'partial' | 'complete';
  readonly failure?: string;
}

/** The vehicles so far, and a function that loads the next page. */
export function useFleet(): [Fleet, () => void] {
  const [fleet, setFleet] = useState<Fleet>({ vehicles: [], state: 'loading' });
  const { vehicles, state } = fleet;
  useEffect(() => {
    if (state !== 'loading') return;
    void send(FleetDocument, { offset: vehicles.length, limit: PAGE_SIZE }).then((answer) => {
      const page = answer.data?.vehicles;
      if (page) setFleet({ vehicles: [...vehicles, ...page], state: page.length < PAGE_SIZE ? 'complete' : 'partial' });
      else setFleet({ vehicles, state: 'partial', failure: failuresOf(answer).join(' ') });
    });
  }, [vehicles, state]);
  return [fleet, (): void => setFleet({ vehicles, state: 'loading' })];
}
