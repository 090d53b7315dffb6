import type { GraphQLInputType, GraphQLSchema } from 'graphql';
import type { Definition, Rule } from '../../core/definition';
import type { SequenceStep } from '../../core/groups';
import type { LocatedSelection, TypeDeclaration } from '../../core/mapping';
import { coordinateOf } from '../../core/model';
import type { Fault, Problem } from '../../core/problem';
import { standsOnObjects } from '../../core/rule';
import type { Borrowing } from '../../core/rules-of';
import type { Shape } from '../../core/shape';
import type { StoredDeclaration } from '../../core/stored';
import type { ConstraintDirectiveReader } from '../constraint-directive/reader';
import type { Input } from '../schema/inputs';
import { shapeOf } from '../schema/shapes';
import type { DirectiveNames } from './names';
import { ruleOfData } from './rule-data';
import { directiveUses, type Directable, type DirectiveUse } from './uses';

interface Declared {
  rules: Rule[];
  selection?: LocatedSelection;
  groupSequence?: readonly SequenceStep[];
  groupProvider?: string;
  rulesOf?: readonly Borrowing[];
  stored?: StoredDeclaration;
  source?: Problem['source'];
}

type Location =
  'input object' | 'input field' | 'field' | 'field without arguments' | 'argument' | "directive's argument";

const PLAIN_DIRECTIVE_LOCATIONS: Readonly<Record<string, readonly Location[] | undefined>> = {
  validate: ['field', 'field without arguments', 'argument'],
  groupSequence: ['input object'],
  groupProvider: ['input object'],
  rulesOf: ['input object'],
  stored: ['input object', 'field'],
};
const RULE_LOCATIONS: readonly Location[] = ['input object', 'input field', 'field', 'argument'];

/** Turns a schema's directives into declarations, and collects what is wrong with them. */
export class DirectiveReader {
  readonly problems: Problem[] = [];
  readonly warnings: string[] = [];
  /** By coordinate, a directive there that has both our definition and someone else's. */
  private readonly clashes = new Map<string, string>();
  private readonly shapes = new Map<GraphQLInputType, Shape>();

  constructor(
    private readonly names: DirectiveNames,
    private readonly constraintDirective: ConstraintDirectiveReader,
  ) {}

  /** Undefined for a field without arguments. */
  declarationOf({ name, holder, members, parentType }: Input): TypeDeclaration | undefined {
    const own = this.read(
      holder,
      name,
      !parentType ? 'input object' : members.length > 0 ? 'field' : 'field without arguments',
    );
    if (parentType && members.length === 0) return undefined;
    const shapes = new Map<string, Shape>();
    const properties: Record<string, Rule[]> = Object.create(null) as never;
    let selections: Record<string, LocatedSelection> | undefined;
    for (const member of members) {
      const shape = shapeOf(member.type, this.shapes);
      shapes.set(member.name, shape);
      const location = parentType ? 'argument' : 'input field';
      const { rules, selection } = this.read(member, coordinateOf(name, member.name), location, shape);
      // `slice` drops the array's spare capacity, which adds up over thousands of short lists.
      properties[member.name] = rules.slice();
      if (selection) selections = { ...selections, [member.name]: selection };
    }
    const interfaces =
      parentType?.getInterfaces().filter((one) => (one.getFields()[holder.name]?.args.length ?? 0) > 0) ?? [];
    const { rules: constraints, selection, groupSequence, groupProvider, rulesOf, stored, source } = own;
    return {
      constraints,
      selection,
      groupSequence,
      groupProvider,
      rulesOf,
      stored,
      source,
      extends: interfaces.map((one) => `${one.name}.${holder.name}`),
      shapes,
      oneOf: !parentType && holder.isOneOf,
      properties,
      selections,
    };
  }

  /** Reports rules on the arguments of directives. GraphQL allows them there, but nothing would run them. */
  refuseOnDirectives(schema: GraphQLSchema): void {
    for (const { name, args } of schema.getDirectives())
      for (const arg of args) this.read(arg, `@${name}(${arg.name}:)`, "directive's argument");
  }

  /** Adds a hint to a problem whose directive may have been meant as the schema's own, which is the likeliest cause. */
  withClashHint(problem: Problem): Problem {
    const directive = this.clashes.get(problem.coordinate);
    return directive ? { ...problem, mend: `${problem.mend} ${clashHint(directive)}` } : problem;
  }

  private read(element: Directable, coordinate: string, location: Location, shape?: Shape): Declared {
    const declared: Declared = { rules: [] };
    for (const { name: directive, args, source, rule } of directiveUses(element)) {
      const report = (fault: Fault): void =>
        void this.problems.push({ coordinate, ...(source && { source }), ...fault });
      if (this.constraintDirective.reads(directive)) {
        const warn = (message: string): void => void this.warnings.push(message);
        const use = { name: directive, args, source };
        declared.rules.push(...this.constraintDirective.rulesOf(use, { coordinate, shape, report, warn }));
        continue;
      }
      const name = rule ? directive : this.names.ownName(directive);
      if (name === undefined) {
        this.noteUnread({ name: directive, args }, coordinate, location, report);
        continue;
      }
      const definition = rule?.definition ?? this.names.catalogue.get(name);
      if (!rule && definition && this.names.isShared(directive)) {
        if (!mayStandOn(definition, location)) continue;
        this.clashes.set(coordinate, directive);
        this.warnings.push(`@${directive} on ${coordinate} is checked as a rule. ${clashHint(directive)}`);
      }
      if (!(definition ? RULE_LOCATIONS : (PLAIN_DIRECTIVE_LOCATIONS[name] ?? RULE_LOCATIONS)).includes(location)) {
        report({
          cause: `@${directive} would have no effect on this ${location}.`,
          mend: definition ? 'Rules check inputs. Move it to an argument or an input field.' : 'Remove it.',
        });
      } else if (definition)
        declared.rules.push(rule ?? ruleOfData(definition, args, { catalogue: this.names.catalogue, source, report }));
      else if (name === 'validate') declared.selection = selectionOf(args, source);
      else if (name === 'stored' && declared.stored)
        report({ cause: `@${directive} is given twice.`, mend: 'Keep one of them.' });
      else if (name === 'stored') declared.stored = { ...args, source } as StoredDeclaration;
      else if (name === 'rulesOf')
        Object.assign(declared, {
          source,
          rulesOf: [...(declared.rulesOf ?? []), { ...args, partial: args.partial ?? false }],
        });
      else if (name === 'groupSequence') Object.assign(declared, { source, groupSequence: [args.steps].flat() });
      else Object.assign(declared, { source, groupProvider: args.name ?? '' });
    }
    return declared;
  }

  /** Reports a problem or a warning if an unrecognised directive looks as if it was meant as a rule. */
  private noteUnread(use: DirectiveUse, coordinate: string, location: Location, report: (fault: Fault) => void): void {
    const directive = use.name;
    const unchecked = `@${directive} on ${coordinate} is not checked, because`;
    const advice = this.names.adviceFor(use);
    if (this.names.isOrphan(directive)) {
      report({ cause: `The constraint behind @${directive} is unknown.`, mend: 'Add it to the option `constraints`.' });
    } else if (this.names.isLookalike(directive) && !location.startsWith('field')) {
      this.warnings.push(
        `${unchecked} the schema defines that directive itself. To use ours, remove that definition and call withConstraints.`,
      );
    } else if (advice && location !== 'field without arguments') {
      this.warnings.push(
        `${unchecked} there is no such rule. ${advice} If it is another library's directive, add its definition to the schema.`,
      );
    }
  }
}

function mayStandOn(definition: Definition, location: Location): boolean {
  if (location === 'argument' || location === 'input field') return true;
  return RULE_LOCATIONS.includes(location) && standsOnObjects(definition);
}

function clashHint(directive: string): string {
  return `The schema has a @${directive} of its own, which was merged with ours. Keep them apart with withConstraints(typeDefs), or with createConstraintTypeDefs({ prefix: 'check' }).`;
}

function selectionOf(args: Record<string, unknown>, source: Problem['source']): LocatedSelection {
  const given = Object.fromEntries(Object.entries(args).filter(([, value]) => value !== null));
  return { ...given, ...(typeof given.sequence === 'string' && { sequence: [given.sequence] }), source };
}
