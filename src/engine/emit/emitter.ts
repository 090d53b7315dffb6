import { ANY, BOOLEAN, INTEGER, LIST, NUMBER, STRING, typeOf, type TypeSet } from '../../core/value-type';
import type { Form, Node, Step } from '../plan/node';
import { join, prefix, type Link } from '../run/outcome';
import { code, Program, type Code } from './code';
import { fixedWidthTables } from './fixed-width';

/** Where in the generated function a node runs. */
interface At {
  readonly value: Code;
  readonly parent: Code;
  /** The lists and objects between the function's value and this one. */
  readonly levels: number;
  /** The steps from the function's value to this one, innermost first. */
  readonly trail: readonly (readonly [Link['kind'], Code])[];
}

const isPresent = (value: Code): Code => code`(${value} !== undefined && ${value} !== null)`;

function leadsToObjects({ form }: Node): boolean {
  if (form?.kind === 'together') return form.nodes.some(leadsToObjects);
  return (
    form?.kind === 'object' ||
    (form !== undefined && 'inner' in form && form.inner !== undefined && leadsToObjects(form.inner))
  );
}

/** Writes the common way through a plan as one function. At every other turn it calls the node's own `run`. */
class Writer extends Program {
  write(node: Node | undefined, at: At): Code {
    if (!node) return code``;
    const { form } = node;
    const { value } = at;
    switch (form?.kind) {
      case 'together':
        return code`${form.nodes.map((inner) => this.write(inner, at))}`;
      case 'field':
        return this.field(node, form, at);
      case 'typed':
        return code`if (${this.typeTest(value, form.types)}) { ${this.write(form.inner, at)} } else { ${this.plain(node, at)} }`;
      case 'each':
        return this.nested(
          node,
          form,
          at,
          this.loop(at, (element) => this.write(form.inner, element)),
        );
      case 'object':
        return this.object(node, form, at);
      case 'check':
        return this.check(form, at);
      default:
        return this.plain(node, at);
    }
  }

  private call(step: Code, { trail }: At): Code {
    const placed = trail.reduce(
      (items, [kind, key]) => code`${this.constant(prefix)}(${items}, ${this.constant(kind)}, ${key})`,
      code`found`,
    );
    return code`if ((found = ${step}) !== undefined) { outcome = ${this.constant(join)}(outcome, ${placed}); if (run.stopped) return outcome; }`;
  }

  private plain(node: Node, at: At): Code {
    return this.call(code`${this.constant(node.run)}(${at.value}, ${at.parent}, run, depth + ${at.levels})`, at);
  }

  private check(form: Form & { kind: 'check' }, at: At): Code {
    const { value, parent } = at;
    const absorbed = this.call(
      code`${this.constant(form.absorb)}(found, ${value}, ${parent}, run, depth + ${at.levels})`,
      at,
    );
    const checked = code`if ((found = ${this.constant(form.check)}(${value}, ${this.constant(form.options)}, run, ${parent})) !== undefined) { ${absorbed} }`;
    if (form.checksNull) return checked;
    const tables = form.passesIfMatching && fixedWidthTables(form.passesIfMatching);
    if (!tables) return code`if (${isPresent(value)}) { ${checked} }`;
    const units = tables.map((table, index) => code`&& ${this.constant(table)}[${value}.charCodeAt(${index})] === 1`);
    return code`if (${isPresent(value)} && !(${value}.length === ${tables.length} ${units})) { ${checked} }`;
  }

  private field(node: Node, { name, inner }: Form & { kind: 'field' }, at: At): Code {
    if (name !== undefined && name in Object.prototype) return this.plain(node, at);
    const value = this.variable();
    const key = this.constant(name);
    const read = name === undefined ? at.value : code`${at.value}[${key}]`;
    return code`const ${value} = ${read}; ${this.write(inner, { ...at, value, parent: at.value, trail: [['field', key], ...at.trail] })}`;
  }

  private typeTest(value: Code, types: TypeSet): Code {
    const has = (type: TypeSet): boolean => (types & type) === type;
    if (types === ANY) return code`true`;
    const quick = [
      has(STRING) && code`typeof ${value} === 'string' ||`,
      has(NUMBER)
        ? code`(typeof ${value} === 'number' && ${value} === ${value}) ||`
        : has(INTEGER) && code`Number.isInteger(${value}) ||`,
      has(BOOLEAN) && code`typeof ${value} === 'boolean' ||`,
      has(LIST) && code`Array.isArray(${value}) ||`,
    ];
    return code`${quick.filter((test) => test !== false)} !${isPresent(value)} || (${this.constant(typeOf)}(${value}) & ${types}) !== 0`;
  }

  private nested(node: Node, { maxDepth }: { maxDepth: number }, at: At, inside: Code): Code {
    return code`if (${isPresent(at.value)}) { if (depth + ${at.levels} < ${maxDepth}) { ${inside} } else { ${this.plain(node, at)} } }`;
  }

  private loop(at: At, body: (element: At) => Code): Code {
    const [index, value] = [this.variable(), this.variable()];
    const inside = body({ ...at, value, levels: at.levels + 1, trail: [['key', index], ...at.trail] });
    return code`for (let ${index} = 0; ${index} < ${at.value}.length; ${index}++) { const ${value} = ${at.value}[${index}]; ${inside} }`;
  }

  private object(node: Node, form: Form & { kind: 'object' }, at: At, mayLoop = true): Code {
    const { value } = at;
    const { slot } = form;
    // In a list, the call for each element would cost as much as several of its checks.
    const entered =
      at.levels > 0 && slot.node && !leadsToObjects(slot.node)
        ? this.write(slot.node, { ...at, levels: at.levels + 1 })
        : this.call(code`${this.constant(slot)}.run(${value}, undefined, run, depth + ${at.levels + 1})`, at);
    if (form.trusted) return this.nested(node, form, at, entered);
    const isPlain = code`typeof ${value} === 'object' && (${value}.constructor === Object || ${value}.constructor === undefined)`;
    const asList = mayLoop
      ? code`if (Array.isArray(${value})) { ${this.loop(at, (element) => this.object(node, form, element, false))} } else`
      : code``;
    return this.nested(node, form, at, code`if (${isPlain}) { ${entered} } else ${asList} { ${this.plain(node, at)} }`);
  }
}

let isForbidden = false;

/** A generated step with the same results as the node's own, or that one where code generation is forbidden. */
export function emit(node: Node): Step {
  if (isForbidden || !node.form) return node.run;
  const writer = new Writer();
  const body = writer.write(node, { value: code`value`, parent: code`parent`, levels: 0, trail: [] });
  try {
    return writer.compile(
      code`function (value, parent, run, depth) { let outcome, found; ${body} return outcome; }`,
    ) as Step;
  } catch (error) {
    if ((error as Error).name !== 'EvalError') throw error;
    isForbidden = true;
    return node.run;
  }
}
