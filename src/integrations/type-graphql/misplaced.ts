import type { Fault, Problem } from '../../core/problem';
import { holdsInput } from './class-declarations';
import { descendsFrom, isMethod, type Class } from './classes';
import { marksOf, standTogether, type Mark } from './marks';
import type { FieldMetadata, Metadata } from './metadata';

const RENAMED: Readonly<Record<string, string>> = {
  range: 'InRange',
  date: 'IsDate',
  file: 'IsFile',
  image: 'IsImage',
};
const GROUP_DECORATORS = { selection: 'Validate', sequence: 'GroupSequence', provider: 'GroupProvider' };

export function decoratorName(constraintName: string): string {
  if (Object.hasOwn(RENAMED, constraintName)) return RENAMED[constraintName] ?? constraintName;
  return constraintName.charAt(0).toUpperCase() + constraintName.slice(1);
}

export function labelOf(mark: Mark): string {
  return `@${mark.kind === 'rule' ? decoratorName(mark.rule.definition.name) : GROUP_DECORATORS[mark.kind]}`;
}

export function problemAt({ target, member, index, source }: Mark, fault: Fault): Problem {
  const parameter = index === undefined ? '' : `(parameter ${index + 1})`;
  return { coordinate: `${target.name}${member === undefined ? '' : `.${member}`}${parameter}`, source, ...fault };
}

function noEffect(mark: Mark, place: string, mend: string): Fault {
  return { cause: `${labelOf(mark)} has no effect on ${place}.`, mend };
}

/** What is wrong with a mark wherever its class is used. */
export function formFault(mark: Mark): Fault | undefined {
  const { target, member, index, kind } = mark;
  if (mark.isOutOfReach)
    return noEffect(mark, 'a static member, a symbol or a parameter of the constructor', 'Move it to a property.');
  if (kind === 'sequence' && member !== undefined) return noEffect(mark, 'a member', 'Move it to the class.');
  if (kind === 'selection' && member === undefined)
    return noEffect(mark, 'a class', 'Move it to a resolver method or to one of its parameters.');
  if (mark.kind === 'provider') {
    const isOnMethod = member !== undefined && index === undefined && isMethod(target, member);
    if (mark.provider === undefined ? !isOnMethod : member !== undefined) {
      return {
        cause: '@GroupProvider cannot tell what provides the groups.',
        mend: 'Write @GroupProvider(provider) on the class, or @GroupProvider() on a method.',
      };
    }
  }
  const rival = marksOf(target).find((one) => one.kind === kind && (kind !== 'selection' || standTogether(one, mark)));
  if (kind !== 'rule' && rival !== mark)
    return { cause: `${labelOf(mark)} is given twice.`, mend: 'Keep one of them.' };
  return undefined;
}

function resolverFault(mark: Mark, method: string, metadata: Metadata, isUsed: boolean): Fault | undefined {
  if (mark.kind === 'provider') return noEffect(mark, 'a resolver method', 'Use @Validate({ provider }).');
  if (isUsed) return undefined;
  if (!metadata.resolvesField(mark.target, method))
    return noEffect(mark, 'a method that resolves no field', 'Add @Query, @Mutation, @FieldResolver or the like.');
  // The method may serve another schema.
  const parameters = metadata.parametersOf(mark.target, method);
  if (metadata.argumentsOf(parameters.filter(({ index }) => index === (mark.index ?? index))).length > 0)
    return undefined;
  return mark.index === undefined
    ? noEffect(mark, 'a field without arguments', 'Rules check inputs. Move it to an argument or an input field.')
    : noEffect(mark, 'a parameter that is no argument', 'Add @Arg, or remove it.');
}

function objectFault(mark: Mark, metadata: Metadata): Fault | undefined {
  const { target, member, kind } = mark;
  const heirs = (classes: Iterable<Class>): Class[] => [...classes].filter((one) => descendsFrom(one, target));
  const inputs = heirs(metadata.inputNames.keys());
  const args = heirs(metadata.argsClasses);
  if (inputs.length + args.length === 0) {
    const place = member === undefined ? 'a class' : 'a member of a class';
    return noEffect(
      mark,
      `${place} that is no input`,
      'Rules check inputs. Add @InputType or @ArgsType, or remove it.',
    );
  }
  if (kind === 'sequence' || kind === 'provider') {
    if (inputs.length === 0)
      return noEffect(mark, 'an @ArgsType', `Use @Validate({ ${kind} }) on the resolver method.`);
    if (kind === 'sequence' && !inputs.includes(target))
      return noEffect(mark, 'a class that is no @InputType', 'A sequence is not inherited. Move it to the subclass.');
    return undefined;
  }
  if (member === undefined) return undefined;

  const isMember = ({ name }: FieldMetadata): boolean => name === member;
  const argument = args.flatMap((one) => metadata.argsFieldsOf(one)).findLast(isMember);
  if (argument && argument.schemaName !== member) {
    return {
      cause: `${labelOf(mark)} cannot check this argument: type-graphql never fills a property that @Field({ name }) renames.`,
      mend: `Call the property "${argument.schemaName}", and remove the name.`,
    };
  }
  if (argument) return undefined;
  if (kind === 'selection')
    return noEffect(mark, 'a member that is no argument', 'Move it to a resolver method or to one of its parameters.');
  if (!holdsInput(target, member, metadata) || inputs.some((one) => metadata.inputFieldsOf(one).some(isMember)))
    return undefined;
  return noEffect(mark, 'a property that is no input field', 'Add @Field to it in the input class, or remove it.');
}

/** Why a mark can have no effect in any schema. `isUsed` says that a field of this schema has taken it up. */
export function placementFault(mark: Mark, metadata: Metadata, isUsed: boolean): Fault | undefined {
  const { target, member, index } = mark;
  const isOfResolver = member !== undefined && (index !== undefined || metadata.resolvesField(target, member));
  return (
    formFault(mark) ?? (isOfResolver ? resolverFault(mark, member, metadata, isUsed) : objectFault(mark, metadata))
  );
}
