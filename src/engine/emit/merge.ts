import type { Meaning } from '../../core/meaning';
import { asInput } from '../../values/records';
import { code, Program } from './code';

/** Gives undefined if the record lacks a field that was not sent. */
type QuickMerge = (sent: object, record: object) => object | undefined;

/**
 * Generates a merge as one object literal, which is several times quicker than a loop over names. Returns undefined if
 * code generation is forbidden, or if a field is named like a member of `Object.prototype`.
 */
export function emitMerge(fields: ReadonlyMap<string, Meaning>): QuickMerge | undefined {
  if ([...fields.keys()].some((name) => name in Object.prototype)) return undefined;
  const program = new Program();
  const parts = [...fields].map(([name, meaning]) => ({ key: program.key(name), value: program.variable(), meaning }));
  const reads = parts.map(
    ({ key, value, meaning }) => code`let ${value} = sent[${key}];
      if (${value} === undefined && (${value} = ${program.constant(asInput)}(record[${key}], ${program.constant(meaning)})) === undefined) return undefined;`,
  );
  const entries = parts.map(({ key, value }) => code`${key}: ${value},`);
  try {
    return program.compile(code`function (sent, record) { ${reads} return { ${entries} }; }`) as QuickMerge;
  } catch (error) {
    if ((error as Error).name === 'EvalError') return undefined;
    throw error;
  }
}
