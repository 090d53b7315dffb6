import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';

/** What only start-up and the tools read of a constraint. A generated form has had all that done for it. */
const NOT_FOR_FORMS = new Set([
  'adviceOnOtherTypes',
  'codes',
  'comparesWith',
  'decidedBy',
  'defaultOption',
  'describe',
  'description',
  'example',
  'jsonSchema',
  'keywords',
  'reportsAtElements',
  'schemaOrg',
  'verify',
  'verifyLocation',
]);

const keyOf = (property) => (property.type === 'Property' && !property.computed ? property.key.name : undefined);
const isDefining = ({ type, callee }) => type === 'CallExpression' && /^(define[A-Z]|constraintOf$)/.test(callee.name);

/** A definition is the argument of `defineBuiltIn` and its like. An option's spec is any object with a `type`. */
function droppedFrom(object, parent) {
  const keys = object.properties.map(keyOf);
  if (isDefining(parent)) return object.properties.filter((property) => NOT_FOR_FORMS.has(keyOf(property)));
  const isDescribed = keys.includes('type') || keys.includes('name');
  return isDescribed ? object.properties.filter((property) => keyOf(property) === 'description') : [];
}

function* cutsIn(node, parent) {
  const dropped = node.type === 'ObjectExpression' ? droppedFrom(node, parent) : [];
  for (const child of Object.values(node).flat()) {
    if (dropped.includes(child))
      yield [child.start, node.properties[node.properties.indexOf(child) + 1]?.start ?? node.end - 1];
    else if (typeof child?.type === 'string') yield* cutsIn(child, node);
  }
}

/** A module of src/constraints, as JavaScript, without those parts. A bundler then drops the code that they call. */
function checksOnly(code) {
  const cuts = [...cutsIn(parseAst(code))].sort(([one], [other]) => other - one);
  return cuts.reduce((text, [start, end]) => text.slice(0, start) + text.slice(end), code);
}

/**
 * In the modules for bundlers, gives `graphql-verdict/form/checks` such a copy of the constraints. It lies beside the
 * original, so its imports hold. `browser` is the map of the modules that browsers replace.
 */
export function addChecksOnly(dir, browser) {
  const inCopy = (path) => path.replaceAll('/constraints/', '/constraint-checks/');
  const edit = (file, change) => writeFileSync(file, change(readFileSync(file, 'utf8')));
  const copy = join(dir, 'constraint-checks');
  cpSync(join(dir, 'constraints'), copy, { recursive: true });
  for (const name of readdirSync(copy, { recursive: true }))
    if (name.endsWith('.js')) edit(join(copy, name), checksOnly);
  edit(join(dir, 'entries/form/checks.js'), inCopy);
  for (const [from, to] of Object.entries(browser)) browser[inCopy(from)] = inCopy(to);
}
