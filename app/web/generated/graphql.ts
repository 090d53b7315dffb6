/* eslint-disable */
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type AddressInput = {
  city: string;
  country: string;
  postcode: string;
  street: string;
};

export type BookingInput = {
  /** Ignored unless `billingAddressDiffers` is true. */
  billingAddress?: AddressInput | null | undefined;
  /** True if the bill goes to an address other than the driver's. */
  billingAddressDiffers?: boolean;
  discountCode?: string | null | undefined;
  driver: DriverInput;
  /** The day of return, on which the next rental may start. */
  endsOn: string;
  /** The rate that the customer saw. If the vehicle now has another, nothing is booked, and the code is `RATE_CHANGED`. */
  expectedDailyRateCents?: number | null | undefined;
  /**
   * Any text that is new for each booking. The same booking, sent again with the same key, gives the first rental.
   * Another booking with that key gets `KEY_REUSED`.
   */
  idempotencyKey?: string | null | undefined;
  /** The day of collection. */
  startsOn: string;
  vehicleId: string | number;
};

export type DriverInput = {
  address: AddressInput;
  bornOn: string;
  name: string;
};

export type Fuel =
  | 'DIESEL'
  | 'ELECTRIC'
  | 'HYBRID'
  | 'PETROL';

export type LogInInput = {
  email: string;
  password: string;
};

export type QuoteInput = {
  discountCode?: string | null | undefined;
  endsOn: string;
  startsOn: string;
};

export type RegisterInput = {
  email: string;
  firstName: string;
  lastName?: string | null | undefined;
  password: string;
};

export type SessionFragment = { token: string, user: { id: string, email: string, firstName: string } };

export type VehicleFragment = { id: string, make: string, model: string, seats: number, dailyRateCents: number, powertrain: { fuel: Fuel } };

export type RentalFragment = { id: string, startsOn: string, endsOn: string, isOpen: boolean, idempotencyKey: string | null, totalCents: number, vehicle: { id: string, make: string, model: string, seats: number, dailyRateCents: number, powertrain: { fuel: Fuel } } | null, driver: { name: string }, billingAddress: { street: string, postcode: string, city: string, country: string } };

export type MyRentalsQueryVariables = Exact<{
  offset: number;
  limit: number;
}>;


export type MyRentalsQuery = { myRentals: Array<{ id: string, startsOn: string, endsOn: string, isOpen: boolean, idempotencyKey: string | null, totalCents: number, vehicle: { id: string, make: string, model: string, seats: number, dailyRateCents: number, powertrain: { fuel: Fuel } } | null, driver: { name: string }, billingAddress: { street: string, postcode: string, city: string, country: string } }> };

export type QuoteQueryVariables = Exact<{
  vehicleId: string | number;
  input: QuoteInput;
}>;


export type QuoteQuery = { vehicles: Array<{ id: string, make: string, model: string, seats: number, dailyRateCents: number, quote: { discountCents: number, totalCents: number } | null, powertrain: { fuel: Fuel } }> };

export type FleetQueryVariables = Exact<{
  offset: number;
  limit: number;
}>;


export type FleetQuery = { vehicles: Array<{ id: string, make: string, model: string, seats: number, dailyRateCents: number, powertrain: { fuel: Fuel } }> };

export type RegisterMutationVariables = Exact<{
  input: RegisterInput;
}>;


export type RegisterMutation = { register: { id: string } };

export type CheckRegistrationMutationVariables = Exact<{
  input: RegisterInput;
}>;


export type CheckRegistrationMutation = { register: { id: string } };

export type LogInMutationVariables = Exact<{
  input: LogInInput;
}>;


export type LogInMutation = { logIn: { token: string, user: { id: string, email: string, firstName: string } } };

export type LogOutMutationVariables = Exact<{ [key: string]: never; }>;


export type LogOutMutation = { logOut: boolean };

export type BookMutationVariables = Exact<{
  input: BookingInput;
}>;


export type BookMutation = { bookRental: { id: string, startsOn: string, endsOn: string, isOpen: boolean, idempotencyKey: string | null, totalCents: number, vehicle: { id: string, make: string, model: string, seats: number, dailyRateCents: number, powertrain: { fuel: Fuel } } | null, driver: { name: string }, billingAddress: { street: string, postcode: string, city: string, country: string } } };

export type CheckBookingMutationVariables = Exact<{
  input: BookingInput;
}>;


export type CheckBookingMutation = { bookRental: { id: string } };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const SessionFragmentDoc = new TypedDocumentString(`
    fragment Session on Session {
  token
  user {
    id
    email
    firstName
  }
}
    `, {"fragmentName":"Session"}) as unknown as TypedDocumentString<SessionFragment, unknown>;
export const VehicleFragmentDoc = new TypedDocumentString(`
    fragment Vehicle on Vehicle {
  id
  make
  model
  seats
  dailyRateCents
  powertrain {
    fuel
  }
}
    `, {"fragmentName":"Vehicle"}) as unknown as TypedDocumentString<VehicleFragment, unknown>;
export const RentalFragmentDoc = new TypedDocumentString(`
    fragment Rental on Rental {
  id
  startsOn
  endsOn
  isOpen
  idempotencyKey
  totalCents
  vehicle {
    ...Vehicle
  }
  driver {
    name
  }
  billingAddress {
    street
    postcode
    city
    country
  }
}
    fragment Vehicle on Vehicle {
  id
  make
  model
  seats
  dailyRateCents
  powertrain {
    fuel
  }
}`, {"fragmentName":"Rental"}) as unknown as TypedDocumentString<RentalFragment, unknown>;
export const MyRentalsDocument = new TypedDocumentString(`
    query MyRentals($offset: Int!, $limit: Int!) {
  myRentals(offset: $offset, limit: $limit) {
    ...Rental
  }
}
    fragment Vehicle on Vehicle {
  id
  make
  model
  seats
  dailyRateCents
  powertrain {
    fuel
  }
}
fragment Rental on Rental {
  id
  startsOn
  endsOn
  isOpen
  idempotencyKey
  totalCents
  vehicle {
    ...Vehicle
  }
  driver {
    name
  }
  billingAddress {
    street
    postcode
    city
    country
  }
}`) as unknown as TypedDocumentString<MyRentalsQuery, MyRentalsQueryVariables>;
export const QuoteDocument = new TypedDocumentString(`
    query Quote($vehicleId: ID!, $input: QuoteInput!) {
  vehicles(id: $vehicleId) {
    ...Vehicle
    quote(input: $input) {
      discountCents
      totalCents
    }
  }
}
    fragment Vehicle on Vehicle {
  id
  make
  model
  seats
  dailyRateCents
  powertrain {
    fuel
  }
}`) as unknown as TypedDocumentString<QuoteQuery, QuoteQueryVariables>;
export const FleetDocument = new TypedDocumentString(`
    query Fleet($offset: Int!, $limit: Int!) {
  vehicles(offset: $offset, limit: $limit) {
    ...Vehicle
  }
}
    fragment Vehicle on Vehicle {
  id
  make
  model
  seats
  dailyRateCents
  powertrain {
    fuel
  }
}`) as unknown as TypedDocumentString<FleetQuery, FleetQueryVariables>;
export const RegisterDocument = new TypedDocumentString(`
    mutation Register($input: RegisterInput!) {
  register(input: $input) {
    id
  }
}
    `) as unknown as TypedDocumentString<RegisterMutation, RegisterMutationVariables>;
export const CheckRegistrationDocument = new TypedDocumentString(`
    mutation CheckRegistration($input: RegisterInput!) @dryRun {
  register(input: $input) {
    id
  }
}
    `) as unknown as TypedDocumentString<CheckRegistrationMutation, CheckRegistrationMutationVariables>;
export const LogInDocument = new TypedDocumentString(`
    mutation LogIn($input: LogInInput!) {
  logIn(input: $input) {
    ...Session
  }
}
    fragment Session on Session {
  token
  user {
    id
    email
    firstName
  }
}`) as unknown as TypedDocumentString<LogInMutation, LogInMutationVariables>;
export const LogOutDocument = new TypedDocumentString(`
    mutation LogOut {
  logOut
}
    `) as unknown as TypedDocumentString<LogOutMutation, LogOutMutationVariables>;
export const BookDocument = new TypedDocumentString(`
    mutation Book($input: BookingInput!) {
  bookRental(input: $input) {
    ...Rental
  }
}
    fragment Vehicle on Vehicle {
  id
  make
  model
  seats
  dailyRateCents
  powertrain {
    fuel
  }
}
fragment Rental on Rental {
  id
  startsOn
  endsOn
  isOpen
  idempotencyKey
  totalCents
  vehicle {
    ...Vehicle
  }
  driver {
    name
  }
  billingAddress {
    street
    postcode
    city
    country
  }
}`) as unknown as TypedDocumentString<BookMutation, BookMutationVariables>;
export const CheckBookingDocument = new TypedDocumentString(`
    mutation CheckBooking($input: BookingInput!) @dryRun {
  bookRental(input: $input) {
    id
  }
}
    `) as unknown as TypedDocumentString<CheckBookingMutation, CheckBookingMutationVariables>;