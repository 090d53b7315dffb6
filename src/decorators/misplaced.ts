import type { Fault, Problem } from '../core/problem';
import { areOnSameMember, decoratorsOf, namedClassOf, type AppliedDecorator } from './applied';
import { isDataProperty } from './class-declarations';
import { descendsFrom, isMethod, type Class } from './classes';
import type { ClassMetadata, FieldMetadata } from './metadata';
import { labelOf } from './names';

export function problemAt({ target, member, index, source }: AppliedDecorator, fault: Fault): Problem {
  const parameter = index === undefined ? '' : `(parameter ${index + 1})`;
  return { coordinate: `${target.name}${member === undefined ? '' : `.${member}`}${parameter}`, source, ...fault };
}

function noEffect(applied: AppliedDecorator, place: string, mend: string): Fault {
  return { cause: `${labelOf(applied)} has no effect on ${place}.`, mend };
}

/** Finds a decorator that is repeated, or stands on the wrong kind of member. That needs no schema. */
export function wrongTargetFault(applied: AppliedDecorator): Fault | undefined {
  const { target, member, index, kind } = applied;
  if (applied.isHiddenFromGraphQL)
    return noEffect(applied, 'a static member, a symbol or a parameter of the constructor', 'Move it to a property.');
  if ((kind === 'sequence' || kind === 'rulesOf') && member !== undefined)
    return noEffect(applied, 'a member', 'Move it to the class.');
  if (kind === 'stored' && member !== undefined && (index !== undefined || !isMethod(target, member)))
    return noEffect(applied, 'a property or a parameter', 'Move it to the class, or to a resolver method.');
  if (applied.kind === 'rulesOf' && !namedClassOf(applied))
    return { cause: '@RulesOf names no class.', mend: 'Write @RulesOf(() => CreatePostInput).' };
  if (kind === 'selection' && member === undefined)
    return noEffect(applied, 'a class', 'Move it to a resolver method or to one of its parameters.');
  if (applied.kind === 'provider') {
    const isOnMethod = member !== undefined && index === undefined && isMethod(target, member);
    if (applied.provider === undefined ? !isOnMethod : member !== undefined) {
      return {
        cause: '@GroupProvider cannot tell what provides the groups.',
        mend: 'Write @GroupProvider(provider) on the class, or @GroupProvider() on a method.',
      };
    }
  }
  const first = decoratorsOf(target).find(
    (one) => one.kind === kind && ((kind !== 'selection' && kind !== 'stored') || areOnSameMember(one, applied)),
  );
  if (kind !== 'rule' && kind !== 'rulesOf' && first !== applied)
    return { cause: `${labelOf(applied)} is given twice.`, mend: 'Keep one of them.' };
  return undefined;
}

function resolverFault(
  applied: AppliedDecorator,
  method: string,
  metadata: ClassMetadata,
  isUsed: boolean,
): Fault | undefined {
  if (applied.kind === 'provider') return noEffect(applied, 'a resolver method', 'Use @Validate({ provider }).');
  if (isUsed) return undefined;
  if (!metadata.resolvesField(applied.target, method))
    return noEffect(
      applied,
      'a method that resolves no field',
      `Add @Query, @Mutation, ${metadata.words.fieldResolver} or the like.`,
    );
  // A method with arguments that this schema does not use may serve another schema.
  const parameters = metadata.parametersOf(applied.target, method);
  if (metadata.argumentsOf(parameters.filter(({ index }) => index === (applied.index ?? index))).length > 0)
    return undefined;
  return applied.index === undefined
    ? noEffect(applied, 'a field without arguments', 'Rules check inputs. Move it to an argument or an input field.')
    : noEffect(applied, 'a parameter that is no argument', `Add ${metadata.words.argument}, or remove it.`);
}

function objectFault(applied: AppliedDecorator, metadata: ClassMetadata): Fault | undefined {
  const { target, member, kind } = applied;
  const subclassesAmong = (classes: Iterable<Class>): Class[] =>
    [...classes].filter((one) => descendsFrom(one, target));
  const inputs = subclassesAmong(metadata.inputNames.keys());
  const args = subclassesAmong(metadata.argsClasses);
  if (inputs.length + args.length === 0) {
    const place = member === undefined ? 'a class' : 'a member of a class';
    return noEffect(
      applied,
      `${place} that is no input`,
      'Rules check inputs. Add @InputType or @ArgsType, or remove it.',
    );
  }
  if (kind === 'sequence' || kind === 'provider') {
    if (inputs.length === 0)
      return noEffect(applied, 'an @ArgsType', `Use @Validate({ ${kind} }) on the resolver method.`);
    if (kind === 'sequence' && !inputs.includes(target))
      return noEffect(
        applied,
        'a class that is no @InputType',
        'A sequence is not inherited. Move it to the subclass.',
      );
    return undefined;
  }
  if (member === undefined) return undefined;
  if (kind === 'stored') return noEffect(applied, 'a method that resolves no field', 'Move it to the class.');

  const isMember = ({ name }: FieldMetadata): boolean => name === member;
  const argument = args.flatMap((one) => metadata.argsFieldsOf(one)).findLast(isMember);
  if (argument?.neverFilled) {
    const { cause, mend } = argument.neverFilled;
    return { cause: `${labelOf(applied)} cannot check this argument: ${cause}`, mend };
  }
  if (argument) return undefined;
  if (kind === 'selection')
    return noEffect(
      applied,
      'a member that is no argument',
      'Move it to a resolver method or to one of its parameters.',
    );
  if (!isDataProperty(target, member, metadata) || inputs.some((one) => metadata.inputFieldsOf(one).some(isMember)))
    return undefined;
  return noEffect(applied, 'a property that is no input field', 'Add @Field to it in the input class, or remove it.');
}

/** Why a decorator can have no effect in any schema. `isUsed` says that a field of this schema has taken it up. */
export function noEffectFault(applied: AppliedDecorator, metadata: ClassMetadata, isUsed: boolean): Fault | undefined {
  const { target, member, index } = applied;
  const isOfResolver = member !== undefined && (index !== undefined || metadata.resolvesField(target, member));
  return (
    wrongTargetFault(applied) ??
    (isOfResolver ? resolverFault(applied, member, metadata, isUsed) : objectFault(applied, metadata))
  );
}
