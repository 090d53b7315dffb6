import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { mergeTypeDefs } from '@graphql-tools/merge';
import { buildASTSchema, Kind, parse, validate } from 'graphql';
import { withConstraints } from 'graphql-verdict';
import { loadMapping } from 'graphql-verdict/mapping';
import { brief, serve } from '../support/server';
import { BLOCKS, placeOf, promisedBy, ROOT } from './blocks';
import { compilerErrors, pathOf, removeProjects, run, writeProjects } from './project';

jest.setTimeout(180_000);
beforeAll(writeProjects);
afterAll(removeProjects);

const operationIn = ({ code }) => parse(code).definitions.find(({ kind }) => kind === Kind.OPERATION_DEFINITION);

function kindOf(block) {
  const { language, code, file } = block;
  if (['sh', 'text'].includes(language)) return 'exempt';
  if (file?.startsWith('examples/')) return 'copy';
  if (['tsconfig.json', 'codegen.yml'].includes(file)) return file;
  if (language === 'graphql') return operationIn(block) ? 'operation' : 'schema';
  if (language === 'ts' && /^declare /m.test(code)) return 'outline';
  if (['ts', 'js'].includes(language)) return code.includes('startStandaloneServer(') ? 'server' : 'program';
  if (language === 'json' && code.includes('"extensions"')) return 'error';
  return ['yaml', 'xml', 'json'].includes(language) ? 'mapping' : 'unknown';
}

const ofKind = (...kinds) => BLOCKS.filter((block) => kinds.includes(kindOf(block)));
const named = (blocks) => blocks.map((block) => [placeOf(block), block]);
const lastAbove = (block, ...kinds) =>
  ofKind(...kinds).findLast(({ page, line }) => page === block.page && line < block.line);
const targetOf = (operation) => lastAbove(operation, 'schema', 'server');
const errorsShownFor = (operation) => ofKind('error').filter((error) => lastAbove(error, 'operation') === operation);
const isSent = (operation) => targetOf(operation) && operationIn(operation).variableDefinitions.length === 0;
const withQuery = ({ code }) => (/\btype Query\b/.test(code) ? code : `${code} type Query { ok: Boolean }`);

/** Sends the operations that follow a schema or a server, and holds the answers against the page. */
async function expectAnswers(target, send) {
  for (const operation of ofKind('operation').filter((one) => targetOf(one) === target && isSent(one))) {
    const { errors = [] } = await send(operation.code);
    const shown = errorsShownFor(operation).map(({ code }) => JSON.parse(code));
    const found =
      shown.length > 0
        ? errors.map(({ message, path, extensions }) => ({ message, path, extensions }))
        : errors.flatMap(({ message, extensions }) => (extensions.violations ? brief(extensions.violations) : message));
    expect(found).toStrictEqual([...shown, ...promisedBy(operation)]);
  }
}

function referenceSchema() {
  const files = readdirSync(join(ROOT, 'schema'), { recursive: true }).filter((name) => name.endsWith('.graphql'));
  return buildASTSchema(mergeTypeDefs(files.map((name) => readFileSync(join(ROOT, 'schema', name), 'utf8'))));
}

test('no block, and no result that one shows, goes unchecked', () => {
  const unsent = ofKind('operation').filter((operation) => !isSent(operation));
  const unchecked = [
    ...ofKind('unknown'),
    ...ofKind('error').filter(
      (error) => !lastAbove(error, 'operation') || unsent.includes(lastAbove(error, 'operation')),
    ),
    ...[...unsent, ...ofKind('outline', 'server', 'schema')].filter((block) => promisedBy(block).length > 0),
  ];
  expect(unchecked.map(placeOf)).toStrictEqual([]);
});

// Where a page's server reads the schema's file, that server has the options.
const isServed = (sdl) =>
  ofKind('server').some(({ page, code }) => page === sdl.page && code.includes(`'${sdl.file}'`));

test.each(named(ofKind('schema').filter((sdl) => !isServed(sdl))))(
  'the schema at %s starts, and answers as shown',
  async (_place, sdl) => {
    const options = {};
    for (const program of ofKind('program').filter(({ page, section }) => page === sdl.page && section === sdl.section))
      Object.assign(options, (await run(program)).exports.options);
    const typeDefs = withConstraints(withQuery(sdl), { constraints: options.constraints, dryRun: true });
    const { send } = await serve([], options, { typeDefs });
    await expectAnswers(sdl, send);
  },
);

test.each(named(ofKind('server')))('the server at %s starts, and answers as shown', async (_place, block) => {
  const { server, url } = await run(block);
  const headers = { 'content-type': 'application/json' };
  try {
    await expectAnswers(block, async (query) => {
      const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query }) });
      return JSON.parse(await response.text());
    });
  } finally {
    await server.stop();
  }
});

test.each(named(ofKind('operation').filter((operation) => !isSent(operation))))(
  'the operation at %s fits its schema',
  (_place, operation) => {
    const sdl = lastAbove(operation, 'schema');
    const schema = sdl ? buildASTSchema(withConstraints(withQuery(sdl), { dryRun: true })) : referenceSchema();
    expect(validate(schema, parse(operation.code))).toStrictEqual([]);
  },
);

test.each(named(ofKind('program')))('the code at %s prints what it shows', async (_place, block) => {
  const { exports, printed } = await run(block);
  // Faulty rules show only when a server starts.
  await exports.server?.start();
  await exports.server?.stop();
  expect(printed).toStrictEqual(promisedBy(block));
});

test('the recipe for a unique value works on PostgreSQL', async () => {
  const lookup = BLOCKS.find(({ file }) => file === 'unique-email.ts');
  const typeDefs = withConstraints(withQuery(lastAbove(lookup, 'schema')));
  const { faults } = await serve([], (await run(lookup)).exports.options, { typeDefs });
  const db = new PGlite();
  try {
    await db.exec(`
      CREATE TABLE users (id integer, email text);
      INSERT INTO users VALUES (1, 'ada@example.com'), (2, 'kim@example.com');
    `);
    const update = (id, email) =>
      faults(`mutation { updateUser(input: { id: ${id}, email: "${email}" }) }`, {}, { db });
    expect(await update(1, 'ada@example.com')).toStrictEqual([]);
    expect(await update(1, 'new@example.com')).toStrictEqual([]);
    expect(await update(1, 'Kim@example.com')).toStrictEqual(['input.email ALREADY_TAKEN']);
  } finally {
    await db.close();
  }
});

test("the resolvers of the manual's updates refuse what a race lets through, on PostgreSQL", async () => {
  const block = BLOCKS.find(({ page, file }) => page === 'docs/database-rules.md' && file === 'resolvers.ts');
  const outdated = { code: 'SPRING', kind: 'AMOUNT', size: 1, maxUses: 9, timesUsed: 0, status: 'DRAFT' };
  const { faults } = await serve(
    [],
    { lookups: { couponById: (ids) => ids.map(() => outdated) } },
    {
      typeDefs: withConstraints(withQuery(lastAbove(block, 'schema'))),
      resolvers: { Mutation: (await run(block)).exports.Mutation },
    },
  );
  const db = new PGlite();
  try {
    await db.exec(`
      CREATE TABLE coupon (id integer, kind text, size integer, max_uses integer, times_used integer, status text,
        CONSTRAINT percent_at_most_100 CHECK (kind <> 'PERCENT' OR size <= 100));
      INSERT INTO coupon VALUES (1, 'AMOUNT', 400, 50, 12, 'ENDED'), (2, 'AMOUNT', 1, 9, 0, 'DRAFT');
    `);
    const all = (id) => `mutation {
      a: changeCoupon(id: ${id}, input: { kind: PERCENT }) b: changeCoupon(id: ${id}, input: { maxUses: 10 })
      setStatus(id: ${id}, status: LIVE) deleteCoupon(id: ${id})
    }`;
    expect(await faults(all(2), {}, { db })).toStrictEqual([]);
    expect(await faults(all(1), {}, { db })).toStrictEqual([
      'input.size TOO_HIGH',
      'input.maxUses BELOW_USES',
      'status WRONG_STATE',
      'id IN_USE',
    ]);
  } finally {
    await db.close();
  }
});

test.each(named(ofKind('mapping')))('the mapping at %s loads', (_place, block) => {
  const dialect = block.page.includes('symfony') ? 'symfony' : undefined;
  expect(Object.keys(loadMapping(pathOf(block), { dialect }))).not.toHaveLength(0);
});

test.each(named(ofKind('copy')))('the file at %s is the one that its example tests', (_place, { file, code }) => {
  expect(code).toBe(`// ${file}\n${readFileSync(join(ROOT, file), 'utf8')}`);
});

const typeScript = BLOCKS.filter(({ language }) => language === 'ts');

test('every TypeScript example compiles under strict', () => {
  expect(compilerErrors(typeScript)).toBe('');
});

test.each(named(ofKind('tsconfig.json')))("the tsconfig at %s compiles its page's examples", (_place, tsconfig) => {
  const onPage = typeScript.filter(({ page }) => page === tsconfig.page);
  expect(compilerErrors(onPage, tsconfig)).toBe('');
});
