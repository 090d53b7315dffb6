/** The request needs more keys looked up, or more rules waited for, than its limits allow. */
export class LookupLimitError extends Error {
  override readonly name = 'LookupLimitError';
}
