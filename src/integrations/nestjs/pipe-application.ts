import type { ArgumentMetadata } from '@nestjs/common';
import { DEFAULT_LIMITS, type Limits } from '../../core/settings';
import type { Class } from '../../decorators/classes';
import { Reporter } from '../../engine/run/reporter';
import type { ValidationOptions } from '../../graphql/options';
import { byClass } from '../class-validator/class-rules';
import { controllerRulesOf, type ControllerRules } from './controller-rules';
import { leadsToOurRules } from './declared-classes';

/** A parameter, as far as a pipe can tell it from others. */
export type ParameterKey = Pick<ArgumentMetadata, 'metatype' | 'data'>;

export class ParameterSet {
  private readonly names = new Map<unknown, Set<unknown>>();

  add({ metatype, data }: ParameterKey): void {
    this.names.set(metatype, (this.names.get(metatype) ?? new Set()).add(data));
  }

  has({ metatype, data }: ParameterKey): boolean {
    return this.names.get(metatype)?.has(data) === true;
  }
}

/** What start-up has told a `VerdictPipe` about the application around it. */
export class PipeApplication {
  readonly reporter: Reporter;
  readonly limits: Limits;
  /** The parameters that only resolvers have. The schema has run our decorators on those. */
  readonly onlyOfResolvers = new ParameterSet();
  /** Null for a class that does not lead to our decorators. */
  readonly ourRulesOf = byClass((target: Class): ControllerRules | null =>
    leadsToOurRules(target) ? controllerRulesOf(target, this.options, this.limits) : null,
  );

  /** `options` are those of `VerdictModule`. */
  constructor(readonly options: ValidationOptions = {}) {
    this.reporter = new Reporter({ ...options, exposeValues: false });
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
  }
}

const applications = new WeakMap<object, PipeApplication>();
let withoutModule: PipeApplication | undefined;

export function introducePipe(pipe: object, application: PipeApplication): void {
  applications.set(pipe, application);
}

export function applicationOf(pipe: object): PipeApplication {
  return applications.get(pipe) ?? (withoutModule ??= new PipeApplication());
}
