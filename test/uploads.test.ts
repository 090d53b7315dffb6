import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { makeExecutableSchema } from '@graphql-tools/schema';
import express from 'express';
import { applyValidation, constraintTypeDefs, validationPlugin } from 'graphql-verdict';
import { createYoga } from 'graphql-yoga';
import { fileOf, imageBytes } from './support/uploads';

const typeDefs = [
  constraintTypeDefs,
  `scalar Upload
   type Query { ok: Boolean }
   type Mutation {
     send(photos: [Upload!]! @image(maxSize: "2 MB", minWidth: 6), notes: Upload @file(extensions: ["txt"])): [String!]
   }`,
];

const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');
const resolversWith = (read) => ({
  Mutation: { send: (_root, { photos }) => Promise.all(photos.map(async (photo) => digestOf(await read(photo)))) },
});

// graphql-upload is ESM only, and the test compiler would turn a plain import() into require().
const importUpload = new Function('file', 'return import("graphql-upload/" + file)');

async function apolloWithGraphqlUpload() {
  const { default: Upload } = await importUpload('GraphQLUpload.mjs');
  const { default: uploads } = await importUpload('graphqlUploadExpress.mjs');
  const read = async (photo) => Buffer.concat(await (await photo).createReadStream().toArray());
  const apollo = new ApolloServer({
    typeDefs,
    resolvers: { Upload, ...resolversWith(read) },
    plugins: [validationPlugin()],
    stopOnTerminationSignals: false,
  });
  await apollo.start();
  return express().use(uploads({ maxFileSize: 4e6 }), express.json(), expressMiddleware(apollo));
}

function yoga() {
  const resolvers = resolversWith(async (photo) => Buffer.from(await photo.arrayBuffer()));
  return createYoga({ schema: applyValidation(makeExecutableSchema({ typeDefs, resolvers })), logging: false });
}

const photoOf = (size) => Buffer.concat([imageBytes('6x4.png'), randomBytes(size)]).subarray(0, size);

describe.each([apolloWithGraphqlUpload, yoga].map((start) => [start.name, start]))('%s', (_name, start) => {
  let server;
  beforeAll(async () => {
    server = createServer(await start()).listen(0, '127.0.0.1');
    await once(server, 'listening');
  });
  afterAll(() => server.close().closeAllConnections());

  /** A file that is null is announced and never sent. */
  async function send(photos, notes) {
    const files = [...photos.map((photo, index) => [`photos.${index}`, photo]), ...(notes ? [['notes', notes]] : [])];
    const query = 'mutation ($photos: [Upload!]!, $notes: Upload) { send(photos: $photos, notes: $notes) }';
    const body = new FormData();
    body.set('operations', JSON.stringify({ query, variables: { photos: photos.map(() => null), notes: null } }));
    body.set('map', JSON.stringify(Object.fromEntries(files.map(([path]) => [path, [`variables.${path}`]]))));
    for (const [path, file] of files) if (file) body.set(path, file);
    const url = `http://127.0.0.1:${server.address().port}/graphql`;
    const response = await fetch(url, { method: 'POST', body, headers: { 'Apollo-Require-Preflight': 'true' } });
    const { data, errors } = await response.json();
    return errors?.[0].extensions.violations.map(({ propertyPath, code }) => `${propertyPath} ${code}`) ?? data.send;
  }

  test('the resolver gets every byte of each file', async () => {
    const photos = [photoOf(2e6), photoOf(100), photoOf(300_000)];
    const files = photos.map((photo) => fileOf('a.png', photo));
    expect(await send(files, fileOf('a.txt', 'Hello'))).toStrictEqual(photos.map(digestOf));
  });

  test('each faulty file gets its violation', async () => {
    const photos = [
      fileOf('a.png', photoOf(2e6 + 1)),
      fileOf('b.png', photoOf(100)),
      fileOf('c.png', 'text'),
      fileOf('d.png'),
    ];
    expect(await send(photos, fileOf('a.exe', 'Hello'))).toStrictEqual([
      'photos[0] FILE_TOO_LARGE',
      'photos[2] INVALID_IMAGE',
      'photos[3] EMPTY_FILE',
      'notes INVALID_EXTENSION',
    ]);
  });

  if (start === apolloWithGraphqlUpload) {
    test("a file that is missing, or over the transport's limit, is the client's fault", async () => {
      expect(await send([null, fileOf('a.png', photoOf(5e6))])).toStrictEqual([
        'photos[0] INVALID_FILE',
        'photos[1] FILE_TOO_LARGE',
      ]);
    });
  }
});
