import { getNamedType, isInputObjectType } from 'graphql';
import { createCache } from '../../core/cache';
import { typesAround } from '../../engine/plan/survey';
import { SchemaValidator } from '../enforce/schema-validator';
import type { ValidationOptions } from '../options';
import { readModel } from '../read/read-schema';
import type { Member } from '../schema/inputs';
import { fieldNamed, inputTypeNamed } from './names';
import { refuseOuterReads } from './outer-reads';
import { ValueCheck } from './value-check';
import { listDepthOf, VALUE_ARGUMENT, wrapperCoordinate, wrapperFields } from './wrapper-fields';

/** The checks for the types and fields that `validate` can name in one schema. Each is built at its first use. */
export class Targets {
  private readonly checks = createCache<ValueCheck>();
  private readonly validators = new Map<ValidationOptions, Map<number | 'fields', SchemaValidator>>();

  constructor(private readonly whole: SchemaValidator) {}

  /** `name` is a type as a variable has it, or a field such as `Mutation.register`. */
  checkOf(name: string): ValueCheck {
    return this.checks(name, () => (name.includes('.') ? this.ofField(name) : this.ofType(name)));
  }

  private ofField(name: string): ValueCheck {
    const { members } = fieldNamed(name, this.whole.reading.inputs);
    const validator = this.validatorOf(this.optionsOf([name]), 'fields');
    return new ValueCheck({ name, coordinate: name, members, isWrapped: false }, validator);
  }

  private ofType(name: string): ValueCheck {
    const { schema, reading, engine } = this.whole;
    const type = inputTypeNamed(name, schema);
    const named = getNamedType(type);
    if (isInputObjectType(named)) refuseOuterReads(named.name, engine.planner.model, reading.inputs);
    const takers = typesAround('args', named.name, reading.model).map((field) => field.name);
    const validator = this.validatorOf(this.optionsOf(takers), listDepthOf(type));
    const members = [{ name: VALUE_ARGUMENT, type } as Member];
    return new ValueCheck({ name, coordinate: wrapperCoordinate(named.name), members, isWrapped: true }, validator);
  }

  /** In a merged schema: the options of the one part that has these fields, or else those of the whole. */
  private optionsOf(coordinates: readonly string[]): ValidationOptions {
    const { whole } = this;
    const wanted = new Set(coordinates);
    const [first, ...others] = new Set(
      whole.reading.inputs.flatMap((one) =>
        one.parentType && wanted.has(one.name) ? whole.optionsOf(one.holder) : [],
      ),
    );
    return first && others.length === 0 ? first : whole.options;
  }

  /** The validator for the schema's own fields, or for the wrapper fields of all its types at one list depth. */
  private validatorOf(chosen: ValidationOptions, kind: number | 'fields'): SchemaValidator {
    const byKind = this.validators.get(chosen) ?? new Map<number | 'fields', SchemaValidator>();
    const known = byKind.get(kind);
    if (known) return known;
    const { schema, reading, onWarning } = this.whole;
    // Nobody observes these calls, so report rules need not run.
    const options = { ...chosen, onValidated: undefined };
    const wrappers = kind === 'fields' ? undefined : wrapperFields(schema, kind);
    const { model } = readModel(schema, [...reading.inputs, ...(wrappers ?? [])], options);
    const inputs = wrappers ?? reading.inputs;
    const validator = new SchemaValidator(schema, { ...reading, options, model, inputs }, onWarning);
    this.validators.set(chosen, byKind.set(kind, validator));
    return validator;
  }
}
