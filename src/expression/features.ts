import { equalInZone, inZone, withScalarDay } from '../values/local-times';
import { CALCULATIONS } from './arithmetic';
import type { Features } from './paths';

export const withArithmetic: Features = { calculations: CALCULATIONS };

export const withLocalTimes: Features = { localTimes: { inZone, equalInZone, withScalarDay } };

export const ALL_FEATURES: Features = { calculations: CALCULATIONS, localTimes: { inZone, equalInZone, withScalarDay } };
