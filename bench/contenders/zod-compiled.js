import { z } from 'zod';
import { zodContender } from './zod.js';

// Without `strict`, zod would fall back to the uncompiled schema silently.
export default zodContender((schema) => z.compile(schema, { strict: true }));
