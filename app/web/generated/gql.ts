/* eslint-disable */
import * as types from './graphql';



/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "fragment Session on Session {\n  token\n  user {\n    id\n    email\n    firstName\n  }\n}\n\nfragment Vehicle on Vehicle {\n  id\n  make\n  model\n  seats\n  dailyRateCents\n  powertrain {\n    fuel\n  }\n}\n\nfragment Rental on Rental {\n  id\n  startsOn\n  endsOn\n  isOpen\n  idempotencyKey\n  totalCents\n  vehicle {\n    ...Vehicle\n  }\n  driver {\n    name\n  }\n  billingAddress {\n    street\n    postcode\n    city\n    country\n  }\n}\n\nquery MyRentals($offset: Int!, $limit: Int!) {\n  myRentals(offset: $offset, limit: $limit) {\n    ...Rental\n  }\n}\n\nquery Quote($vehicleId: ID!, $input: QuoteInput!) {\n  vehicles(id: $vehicleId) {\n    ...Vehicle\n    quote(input: $input) {\n      discountCents\n      totalCents\n    }\n  }\n}\n\nquery Fleet($offset: Int!, $limit: Int!) {\n  vehicles(offset: $offset, limit: $limit) {\n    ...Vehicle\n  }\n}\n\nmutation Register($input: RegisterInput!) {\n  register(input: $input) {\n    id\n  }\n}\n\nmutation CheckRegistration($input: RegisterInput!) @dryRun {\n  register(input: $input) {\n    id\n  }\n}\n\nmutation LogIn($input: LogInInput!) {\n  logIn(input: $input) {\n    ...Session\n  }\n}\n\nmutation LogOut {\n  logOut\n}\n\nmutation Book($input: BookingInput!) {\n  bookRental(input: $input) {\n    ...Rental\n  }\n}\n\nmutation CheckBooking($input: BookingInput!) @dryRun {\n  bookRental(input: $input) {\n    id\n  }\n}": typeof types.SessionFragmentDoc,
};
const documents: Documents = {
    "fragment Session on Session {\n  token\n  user {\n    id\n    email\n    firstName\n  }\n}\n\nfragment Vehicle on Vehicle {\n  id\n  make\n  model\n  seats\n  dailyRateCents\n  powertrain {\n    fuel\n  }\n}\n\nfragment Rental on Rental {\n  id\n  startsOn\n  endsOn\n  isOpen\n  idempotencyKey\n  totalCents\n  vehicle {\n    ...Vehicle\n  }\n  driver {\n    name\n  }\n  billingAddress {\n    street\n    postcode\n    city\n    country\n  }\n}\n\nquery MyRentals($offset: Int!, $limit: Int!) {\n  myRentals(offset: $offset, limit: $limit) {\n    ...Rental\n  }\n}\n\nquery Quote($vehicleId: ID!, $input: QuoteInput!) {\n  vehicles(id: $vehicleId) {\n    ...Vehicle\n    quote(input: $input) {\n      discountCents\n      totalCents\n    }\n  }\n}\n\nquery Fleet($offset: Int!, $limit: Int!) {\n  vehicles(offset: $offset, limit: $limit) {\n    ...Vehicle\n  }\n}\n\nmutation Register($input: RegisterInput!) {\n  register(input: $input) {\n    id\n  }\n}\n\nmutation CheckRegistration($input: RegisterInput!) @dryRun {\n  register(input: $input) {\n    id\n  }\n}\n\nmutation LogIn($input: LogInInput!) {\n  logIn(input: $input) {\n    ...Session\n  }\n}\n\nmutation LogOut {\n  logOut\n}\n\nmutation Book($input: BookingInput!) {\n  bookRental(input: $input) {\n    ...Rental\n  }\n}\n\nmutation CheckBooking($input: BookingInput!) @dryRun {\n  bookRental(input: $input) {\n    id\n  }\n}": types.SessionFragmentDoc,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "fragment Session on Session {\n  token\n  user {\n    id\n    email\n    firstName\n  }\n}\n\nfragment Vehicle on Vehicle {\n  id\n  make\n  model\n  seats\n  dailyRateCents\n  powertrain {\n    fuel\n  }\n}\n\nfragment Rental on Rental {\n  id\n  startsOn\n  endsOn\n  isOpen\n  idempotencyKey\n  totalCents\n  vehicle {\n    ...Vehicle\n  }\n  driver {\n    name\n  }\n  billingAddress {\n    street\n    postcode\n    city\n    country\n  }\n}\n\nquery MyRentals($offset: Int!, $limit: Int!) {\n  myRentals(offset: $offset, limit: $limit) {\n    ...Rental\n  }\n}\n\nquery Quote($vehicleId: ID!, $input: QuoteInput!) {\n  vehicles(id: $vehicleId) {\n    ...Vehicle\n    quote(input: $input) {\n      discountCents\n      totalCents\n    }\n  }\n}\n\nquery Fleet($offset: Int!, $limit: Int!) {\n  vehicles(offset: $offset, limit: $limit) {\n    ...Vehicle\n  }\n}\n\nmutation Register($input: RegisterInput!) {\n  register(input: $input) {\n    id\n  }\n}\n\nmutation CheckRegistration($input: RegisterInput!) @dryRun {\n  register(input: $input) {\n    id\n  }\n}\n\nmutation LogIn($input: LogInInput!) {\n  logIn(input: $input) {\n    ...Session\n  }\n}\n\nmutation LogOut {\n  logOut\n}\n\nmutation Book($input: BookingInput!) {\n  bookRental(input: $input) {\n    ...Rental\n  }\n}\n\nmutation CheckBooking($input: BookingInput!) @dryRun {\n  bookRental(input: $input) {\n    id\n  }\n}"): typeof import('./graphql').SessionFragmentDoc;


export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}
