import { loaderLookup } from 'graphql-verdict';
import type { Context } from '../context';

export const discountLookups = {
  discountByCode: loaderLookup((context: Context) => context.loaders.discount),
};
