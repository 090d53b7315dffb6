import { createValidator, DeclarationError } from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';

/** A mapping as data: constraints by name, and no positions. */
export function plain(mapping) {
  const replace = (key, value) =>
    ['source', 'className'].includes(key) ? undefined : key === 'definition' ? value.name : value;
  return JSON.parse(JSON.stringify(mapping, replace));
}

export function problemsOf(load) {
  try {
    load();
  } catch (error) {
    if (error instanceof DeclarationError) return error.problems;
    throw error;
  }
  return [];
}

export function faultsIn(text, format, options = {}) {
  const problems = problemsOf(() => parseMapping(text, { format, ...options }));
  return problems.map(({ source, cause, mend }) => `${source?.line}: ${cause} ${mend}`);
}

export const yamlField = (rule) => `T:\n  properties:\n    a:\n      - ${rule}`;
export const xmlField = (rule) =>
  `<constraint-mapping><class name="T"><property name="a">\n${rule}</property></class></constraint-mapping>`;

export function violationsOf(yaml, value, options = {}, settings = {}) {
  const mappings = [parseMapping(yaml, { format: 'yaml', ...options })];
  return createValidator({ mappings, ...settings }).validate(value, { type: 'T' });
}

export const symfony = { dialect: 'symfony' };

/** Each violation as `path CODE`. */
export const briefly = (violations) => violations.map(({ propertyPath, code }) => `${propertyPath} ${code}`);
