// The GraphQL multipart request specification, on busboy. graphql-upload is not used, because a `map` whose path leads
// into one of its uploads ends the process.
import busboy, { type Busboy } from 'busboy';
import type { Request, RequestHandler } from 'express';
import { GraphQLError, GraphQLScalarType } from 'graphql';

/** Above the size that the rules allow, so that they are what refuses a file. */
const MAX_FILE_BYTES = 3_000_000;

/** It rejects if the file was too large or not sent, which the `file` rule reports as a violation. */
export type Upload = Promise<File>;

export const uploadScalar = new GraphQLScalarType({
  name: 'Upload',
  parseValue(value): Upload {
    // JSON cannot hold a promise, so only the parser below can have put it there.
    if (value instanceof Promise) return value as Upload;
    throw new GraphQLError('Send the file in a multipart request.');
  },
});

interface Parts {
  readonly fields: Map<string, string>;
  readonly files: Map<string, Upload>;
}

/**
 * Reads a multipart request with at most one file to its end, so that a broken one runs nothing.
 * Apollo's CSRF prevention then refuses one without `Apollo-Require-Preflight`.
 */
export function multipartParser(maxFieldBytes: number): RequestHandler {
  return async (request, _response, next) => {
    if (request.is('multipart/form-data')) request.body = toOperation(await readParts(request, maxFieldBytes));
    next();
  };
}

function readParts(request: Request, maxFieldBytes: number): Promise<Parts> {
  return new Promise((resolve, reject) => {
    const parts: Parts = { fields: new Map(), files: new Map() };
    const refuse = (status: number, message: string): void => {
      request.unpipe().resume();
      reject(clientError(status, message));
    };
    const refuseAsBroken = ({ message }: Error): void => refuse(400, `The multipart body is broken: ${message}.`);
    let parser: Busboy;
    try {
      const limits = { fields: 2, fieldSize: maxFieldBytes, files: 1, fileSize: MAX_FILE_BYTES };
      parser = busboy({ headers: request.headers, defParamCharset: 'utf8', limits });
    } catch (error) {
      return refuseAsBroken(error as Error);
    }
    parser
      .on('field', (name, text, { valueTruncated }) => {
        if (valueTruncated) refuse(413, `A multipart field may have ${maxFieldBytes} bytes.`);
        else parts.fields.set(name, text);
      })
      .on('file', (name, stream, { filename = '' }) => {
        const chunks: Buffer<ArrayBuffer>[] = [];
        stream.on('data', (chunk: Buffer<ArrayBuffer>) => chunks.push(chunk)).on('error', refuseAsBroken);
        stream.on('end', () => {
          const upload = stream.truncated
            ? failedUpload(413, `A file may have ${MAX_FILE_BYTES} bytes.`)
            : Promise.resolve(new File(chunks, filename));
          parts.files.set(name, upload);
        });
      })
      .on('filesLimit', () => refuse(413, 'Send one file at a time.'))
      .on('error', refuseAsBroken)
      .on('finish', () => resolve(parts));
    request.on('error', refuseAsBroken).pipe(parser);
  });
}

/** The `operations` field, with the uploads at the paths that `map` names. */
function toOperation({ fields, files }: Parts): object {
  const operation = jsonObjectOf(fields, 'operations');
  for (const [name, paths] of Object.entries(jsonObjectOf(fields, 'map'))) {
    if (!Array.isArray(paths)) throw clientError(400, 'Each entry of "map" must be a list of paths.');
    const upload = files.get(name) ?? failedUpload(400, 'The file was not sent.');
    for (const path of paths) place(upload, path, operation);
  }
  return operation;
}

function jsonObjectOf(fields: Parts['fields'], name: string): object {
  let value: unknown;
  try {
    value = JSON.parse(fields.get(name) ?? '');
  } catch {
    // Refused below, with any other value that is no object.
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw clientError(400, `The multipart field "${name}" must hold a JSON object.`);
}

function place(upload: Upload, path: unknown, operation: object): void {
  const keys = typeof path === 'string' ? path.split('.') : [];
  const wrongPath = (): Error => clientError(400, 'Each path in "map" must lead to a place in "variables".');
  if (keys.length < 2 || keys[0] !== 'variables') throw wrongPath();
  let parent: unknown = operation;
  for (const [index, key] of keys.entries()) {
    if (!hasPlaceFor(parent, key)) throw wrongPath();
    if (index === keys.length - 1) parent[key] = upload;
    else parent = parent[key] ??= {};
  }
}

/** A list has a place for its own elements, and an object for any key that it does not inherit. */
function hasPlaceFor(parent: unknown, key: string): parent is Record<string, unknown> {
  if (Array.isArray(parent)) return key !== 'length' && Object.hasOwn(parent, key);
  if (typeof parent !== 'object' || parent === null || parent instanceof Promise) return false;
  return Object.hasOwn(parent, key) || !(key in parent);
}

function failedUpload(status: number, message: string): Upload {
  const upload = Promise.reject(clientError(status, message));
  // An operation that is refused earlier never awaits it.
  upload.catch(() => {});
  return upload;
}

function clientError(status: number, message: string): Error {
  return Object.assign(new Error(message), { status });
}
