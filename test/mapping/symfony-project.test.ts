import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildSchema, graphql } from 'graphql';
import { applyValidation, defineConstraint } from 'graphql-verdict';
import { loadMapping } from 'graphql-verdict/mapping';
import { problemsOf, symfony } from './support';

const r = String.raw;

const FILES = {
  'core/Berth.xml': r`<constraint-mapping>
  <class name="Port\Core\Berth">
    <constraint name="Symfony\Bridge\Doctrine\Validator\Constraints\UniqueEntity">
      <option name="fields">code</option>
      <option name="message">berth.code.taken</option>
    </constraint>
    <getter property="boats">
      <constraint name="Count"><option name="min">1</option><option name="minMessage">berth.empty</option></constraint>
    </getter>
  </class>
</constraint-mapping>`,
  'web/validation/berth.yml': r`Port\Web\Berth:
  properties:
    used:
      - Expression: { expression: this.getUsed() <= this.getDepth(), message: berth.shallow }
    pier:
      - Port\Rules\OpenPier: { closedMessage: berth.pier.closed }
Port\Admin\Berth:
  properties:
    plan:
      - Image: { maxSize: 2M, uploadIniSizeErrorMessage: berth.plan.large }
`,
};

const folder = mkdtempSync(join(tmpdir(), 'bundles-'));
afterAll(() => rmSync(folder, { recursive: true }));
for (const [name, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

test('the first load of a project lists all that is left to do', () => {
  const problems = problemsOf(() => loadMapping(folder, symfony));
  expect(problems.map(({ source, mend }) => [source.line, /`\w+`/.exec(mend)[0]])).toStrictEqual([
    [1, '`typeNames`'],
    [6, '`constraints`'],
    [7, '`typeNames`'],
  ]);
});

test('after that, its bundles guard a schema together', async () => {
  const openPier = defineConstraint({
    name: 'openPier',
    description: '',
    messages: { CLOSED: 'Closed.' },
    check: (pier) => (pier === 'east' ? { code: 'CLOSED' } : undefined),
  });
  const typeNames = { 'Port\\Core\\Berth': 'BerthInput', 'Port\\Web\\Berth': 'BerthInput', 'Port\\Admin\\Berth': null };
  const schema = applyValidation(
    buildSchema(`
      input BerthInput { code: String, boats: [ID!], used: Int, depth: Int, pier: String }
      type Query { moor(berth: BerthInput): Boolean }
    `),
    {
      mappings: [loadMapping(folder, { ...symfony, typeNames, constraints: [openPier] })],
      lookups: { BerthInput: (keys) => keys.map(({ code }) => (code === 'B1' ? { id: 7 } : null)) },
    },
  );
  const messagesFor = async (berth) => {
    const { errors = [] } = await graphql({ schema, source: `{ moor(berth: { ${berth} }) }` });
    return errors.flatMap(({ extensions }) => extensions.violations.map((one) => `${one.propertyPath} ${one.message}`));
  };
  expect(await messagesFor('code: "B2", boats: [1], used: 2, depth: 3, pier: "west"')).toStrictEqual([]);
  expect(await messagesFor('code: "B1", boats: [], used: 4, depth: 3, pier: "east"')).toStrictEqual([
    'berth.code berth.code.taken',
    'berth.boats berth.empty',
    'berth.used berth.shallow',
    'berth.pier berth.pier.closed',
  ]);
});
