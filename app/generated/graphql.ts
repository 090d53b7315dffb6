/* eslint-disable */
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
export type Fuel =
  | 'DIESEL'
  | 'ELECTRIC'
  | 'HYBRID'
  | 'PETROL';

/**
 * The fuel decides whether a tank, a battery or both must be given.
 *
 * Rules:
 * - The server chooses the groups to validate.
 */
export type PowertrainInput = {
  /**
   * Rules:
   * - Required. Only in the group "battery".
   * - Must be greater than zero.
   */
  batteryKwh?: number | null | undefined;
  fuel: Fuel;
  /**
   * Rules:
   * - Required. Only in the group "tank".
   * - Must be greater than zero.
   */
  tankLitres?: number | null | undefined;
};

export type RegisterInput = {
  email: string;
  firstName: string;
  lastName?: string | null | undefined;
  password: string;
};

export type Role =
  | 'ADMIN'
  | 'CUSTOMER'
  | 'STAFF';

export type VehicleInput = {
  /**
   * Rules:
   * - Must be greater than zero.
   */
  dailyRateCents: number;
  /**
   * Rules:
   * - Required, and not blank.
   * - At most 60 characters.
   * - Must not match /\p{Cc}/u.
   */
  make: string;
  /**
   * Rules:
   * - Required, and not blank.
   * - At most 60 characters.
   * - Must not match /\p{Cc}/u.
   */
  model: string;
  /**
   * Rules:
   * - Must match /^[A-Z0-9]{2,10}$/.
   * - Must not be taken already.
   */
  plate: string;
  powertrain: PowertrainInput;
  /**
   * Rules:
   * - Between 1 and 9.
   */
  seats: number;
  /**
   * Rules:
   * - Between 1950 and 2100.
   */
  year: number;
};

export type RegisterMutationVariables = Exact<{
  input: RegisterInput;
}>;


export type RegisterMutation = { register: { id: string, email: string, firstName: string, lastName: string | null, role: Role } };

export type CreateVehicleMutationVariables = Exact<{
  input: VehicleInput;
}>;


export type CreateVehicleMutation = { createVehicle: { plate: string, powertrain: { fuel: Fuel, tankLitres: number | null, batteryKwh: number | null } } };

export type VehiclesQueryVariables = Exact<{
  limit?: number;
}>;


export type VehiclesQuery = { vehicles: Array<{ plate: string }> };


export const RegisterDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"Register"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"RegisterInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"register"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"email"}},{"kind":"Field","name":{"kind":"Name","value":"firstName"}},{"kind":"Field","name":{"kind":"Name","value":"lastName"}},{"kind":"Field","name":{"kind":"Name","value":"role"}}]}}]}}]} as unknown as DocumentNode<RegisterMutation, RegisterMutationVariables>;
export const CreateVehicleDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"CreateVehicle"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"VehicleInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"createVehicle"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"plate"}},{"kind":"Field","name":{"kind":"Name","value":"powertrain"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"fuel"}},{"kind":"Field","name":{"kind":"Name","value":"tankLitres"}},{"kind":"Field","name":{"kind":"Name","value":"batteryKwh"}}]}}]}}]}}]} as unknown as DocumentNode<CreateVehicleMutation, CreateVehicleMutationVariables>;
export const VehiclesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Vehicles"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"limit"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},"defaultValue":{"kind":"IntValue","value":"20"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"vehicles"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"limit"},"value":{"kind":"Variable","name":{"kind":"Name","value":"limit"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"plate"}}]}}]}}]} as unknown as DocumentNode<VehiclesQuery, VehiclesQueryVariables>;