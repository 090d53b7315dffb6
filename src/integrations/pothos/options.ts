// The options that we add to Pothos's types. Importing Pothos here would pick one of its two sets of declarations, so
// the type parameters go without their constraints.
/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars */
import type { Selection } from '../../core/groups';
import type { TypeDeclaration } from '../../core/mapping';
import type { Rule } from '../../core/definition';
import type { CodeFirstOptions } from '../../graphql/options';

declare global {
  export namespace PothosSchemaTypes {
    export interface Plugins<Types> {
      verdict: unknown;
    }

    export interface SchemaBuilderOptions<Types> {
      /** The options of graphql-verdict, such as `lookups`. */
      verdict?: CodeFirstOptions<Types['Context']>;
    }

    export interface InputFieldOptions<Types, Type, Req> {
      /** The rules of this value, from `graphql-verdict/engine`: `[email()]`. */
      rules?: readonly Rule[];
    }

    export interface ArgFieldOptions<Types, Type, Req> {
      /** Chooses what is validated in this argument, as `@validate` does. */
      verdict?: Selection;
    }

    export interface FieldOptions<Types, ParentShape, Type, Nullable, Args, ResolveShape, ResolveReturnShape> {
      /** Rules on the field's arguments as a whole, such as `expression`. */
      rules?: readonly Rule[];
      /** Chooses what is validated in the field's arguments, as `@validate` does, and with `stored` what they update. */
      verdict?: Selection & Pick<TypeDeclaration, 'stored'>;
    }

    export interface InputObjectTypeOptions<Types, Fields> {
      /** Rules on the whole input object, such as `expression`. */
      rules?: readonly Rule[];
      /** What the directives of these names do. */
      verdict?: Pick<TypeDeclaration, 'groupSequence' | 'groupProvider' | 'rulesOf' | 'stored'>;
    }
  }
}
