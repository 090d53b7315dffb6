import {
  Injectable,
  Optional,
  ValidationPipe,
  type ArgumentMetadata,
  type ValidationPipeOptions,
} from '@nestjs/common';
import type { ValidationError, ValidatorOptions } from 'class-validator';
import { FUNCTION, SWITCH } from '../../core/option-rows';
import { readOptions, type OptionTable } from '../../core/option-table';
import { throwIfAny } from '../../core/problem';
import { isObject, isPlainObject } from '../../core/value-type';
import { loadClassTransformer } from '../../decorators/class-transformer';
import type { Class } from '../../decorators/classes';
import { converterFor } from '../class-validator/class-transformer';
import { isPlainData } from '../class-validator/conversion';
import { library } from '../class-validator/library';
import { applicationOf } from './pipe-application';
import { PipeCheck } from './pipe-check';
import { addViolations, eventOf } from './pipe-results';
import { currentPipedCall, tell, type Observer } from './piped-calls';

interface OwnOptions {
  /** The rules that `ValidationPipe` skips refuse nothing, and only reach `onValidated`. Default: false. */
  readonly reportSkipped?: boolean;
  /** Hears of each call that the pipe has checked. Default: none. */
  readonly onValidated?: Observer;
}

export interface VerdictPipeOptions extends ValidationPipeOptions, OwnOptions {}

const OWN_OPTIONS: OptionTable<OwnOptions> = { reportSkipped: SWITCH, onValidated: FUNCTION };
const NO_TRANSFORMER = { coordinate: 'VerdictPipe', cause: 'It needs class-transformer.', mend: 'Install it.' };

class Blank {} // eslint-disable-line @typescript-eslint/no-extraneous-class

const ownOptions = new WeakMap<object, OwnOptions>();

/** None for a request-scoped pipe, which does not exist yet at start-up. */
export function ownOptionsOf(pipe: object): OwnOptions {
  return ownOptions.get(pipe) ?? {};
}

/** The pipe with some members replaced, for one call of `ValidationPipe`'s own `transform`. */
function withMembers<Pipe extends object>(pipe: Pipe, members: Record<string, unknown>): Pipe {
  return new Proxy(pipe, {
    get(target, name): unknown {
      if (Object.hasOwn(members, name)) return members[name as string];
      const member: unknown = Reflect.get(target, name);
      return typeof member === 'function' && name !== 'expectedType' ? member.bind(target) : member;
    },
  });
}

/** Takes the place and the options of `ValidationPipe`. It is faster, and a GraphQL error gains `extensions.violations`. */
export class VerdictPipe extends ValidationPipe {
  /** False if a subclass or an option validates or converts in its own way, which is then left to do so. */
  readonly #runsRules: boolean;
  readonly #converts: boolean;

  constructor(options?: VerdictPipeOptions) {
    const { reportSkipped: _skipped, onValidated: _observer, ...inherited } = options ?? {};
    // Any other name is class-validator's business, as it is under `ValidationPipe`.
    const own = readOptions<OwnOptions>(OWN_OPTIONS, options, {
      coordinate: 'VerdictPipe',
      onUnknown: () => undefined,
    });
    super(inherited);
    ownOptions.set(this, own);
    const { validatorPackage, transformerPackage } = inherited;
    const transformer = loadClassTransformer();
    throwIfAny(transformer ? [] : [NO_TRANSFORMER]);
    const isInherited = (name: string): boolean =>
      Reflect.get(this, name) === Reflect.get(ValidationPipe.prototype, name);
    this.#runsRules =
      ['validate', 'loadValidator'].every(isInherited) &&
      (validatorPackage ?? library()).validate === library().validate;
    this.#converts =
      ['loadTransformer', 'stripProtoKeys'].every(isInherited) &&
      (!transformerPackage || transformerPackage.plainToInstance === transformer?.plainToInstance);
  }

  override async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const metatype = (this.expectedType ?? metadata.metatype) as Class | undefined;
    const isValidated = Boolean(metatype) && this.toValidate({ ...metadata, metatype: metatype as never });
    const piped = currentPipedCall();
    const parameter = piped?.parameterFor(metadata);
    const target = isValidated ? metatype : parameter?.hiddenClass;
    if (typeof target !== 'function') return super.transform(value, metadata);

    const application = applicationOf(this);
    const { reportSkipped, onValidated } = ownOptionsOf(this);
    const observers = [onValidated, application.options.onValidated].filter((one) => one !== undefined);
    const isOfResolver =
      parameter?.inputClass !== undefined || (metadata.type === 'body' && application.onlyOfResolvers.has(metadata));
    const ourRules = isOfResolver ? undefined : (application.ourRulesOf(target) ?? undefined);
    const call = parameter && piped;
    const check = new PipeCheck({
      call,
      application,
      options: this.validatorOptions,
      converter: converterFor(this.transformOptions),
      reportsSkipped: reportSkipped === true,
      keepsInstances: this.isTransformEnabled && !reportSkipped,
      isObserved: observers.length > 0,
      start: typeof metadata.data === 'string' && metadata.data ? [metadata.data] : [],
      ourRules,
    });

    const startedAt = observers.length > 0 ? performance.now() : 0;
    let thrown: { error: unknown } | undefined;
    try {
      const given = ourRules ? ourRules.transform(value) : value;
      if (!isValidated) return await this.#checkSkipped(given, metadata, target, check);
      if (this.#runsRules && this.#converts && isPlainObject(given) && isPlainData(given))
        return await this.#checkData(given, metadata, target, check);
      return await this.#checkAny(given, metadata, target, check);
    } catch (error) {
      thrown = { error };
      // `disableErrorMessages` is there to keep from clients what is wrong.
      if (check.isRefused && !this.isDetailedOutputDisabled) addViolations(error, check, application.limits);
      throw error;
    } finally {
      if (observers.length > 0) {
        const event = eventOf(check, { thrown, startedAt, call, target, limits: application.limits });
        if (call) call.add(observers, event);
        else tell(new Set(observers), event);
      }
    }
  }

  /** The common case. On plain data, the steps by which `ValidationPipe` cleans its value have nothing to do. */
  async #checkData(
    value: Record<string, unknown>,
    metadata: ArgumentMetadata,
    target: Class,
    check: PipeCheck,
  ): Promise<unknown> {
    const converter = converterFor(this.transformOptions);
    const { unknownResults } = converter;
    const instance = converter.toInstance(target, value);
    // Older versions of Nest lack this method.
    const binary = converter.unknownResults === unknownResults ? [] : (this.findNestedBinaryValues?.(instance) ?? []);
    if (binary.length > 0) return this.#refuse(metadata, target, check, () => binary);
    const pending = check.validate(instance);
    if (pending) await pending;
    if (check.hasFailed) return this.#refuse(metadata, target, check);
    if (this.isTransformEnabled) return instance;
    // As in `ValidationPipe`, which always sets one option itself.
    return Object.keys(this.validatorOptions).length > 1 ? converter.toPlain(instance) : value;
  }

  #checkAny(value: unknown, metadata: ArgumentMetadata, target: Class, check: PipeCheck): Promise<unknown> {
    const validate = async (object: object, options: ValidatorOptions): Promise<ValidationError[]> => {
      const foreign = this.#runsRules ? undefined : await this.validate(object, options);
      await (foreign ? check.runOurRules(object) : check.validate(object));
      return check.toErrors(options, foreign);
    };
    // Nest refuses a value that is no object only if the class has rules.
    return this.#inherited(value, metadata, target, check, {
      validate,
      ...(check.hasOurRules && { hasValidationRules: () => true }),
    });
  }

  async #checkSkipped(value: unknown, metadata: ArgumentMetadata, target: Class, check: PipeCheck): Promise<unknown> {
    if (!this.#runsRules || !isObject(value)) return super.transform(value, metadata);
    const toInstances = (one: unknown): unknown => {
      if (Array.isArray(one)) return one.map(toInstances);
      return isPlainObject(one) ? converterFor(this.transformOptions).copyToInstance(target, one) : one;
    };
    const given = check.settings.keepsInstances ? toInstances(value) : value;
    await check.validateSkipped(given, target);
    return check.hasFailed ? this.#refuse(metadata, target, check) : given;
  }

  /** Has `ValidationPipe` throw the errors, since its versions differ in what they strip from them. */
  #refuse(
    metadata: ArgumentMetadata,
    target: Class,
    check: PipeCheck,
    errorsFor = (options: ValidatorOptions): ValidationError[] => check.toErrors(options),
  ): Promise<unknown> {
    const validate = (_blank: object, options: ValidatorOptions): ValidationError[] => errorsFor(options);
    return this.#inherited({}, metadata, target, check, { expectedType: Blank, toValidate: () => true, validate });
  }

  #inherited(
    value: unknown,
    metadata: ArgumentMetadata,
    target: Class,
    check: PipeCheck,
    members: Record<string, unknown>,
  ): Promise<unknown> {
    const exceptionFactory = (errors: ValidationError[]): unknown => {
      check.noteRefusal(errors, target);
      return this.exceptionFactory(errors);
    };
    return super.transform.call(withMembers(this, { ...members, exceptionFactory }), value, metadata);
  }
}

Injectable()(VerdictPipe);
Optional()(VerdictPipe, undefined, 0);
