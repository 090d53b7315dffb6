// graphql-upload is ESM only, hence the dynamic imports.
import type { RequestHandler } from 'express';
import type { GraphQLScalarType } from 'graphql';

/** Above the size that the rules allow, so that they are what refuses a file. */
const MAX_FILE_BYTES = 3_000_000;

export async function loadUploadScalar(): Promise<GraphQLScalarType> {
  return (await import('graphql-upload/GraphQLUpload.mjs')).default;
}

/** Reads multipart requests. Apollo's CSRF prevention then refuses one without `Apollo-Require-Preflight`. */
export async function loadMultipartParser(maxFieldSize: number): Promise<RequestHandler> {
  const { default: graphqlUploadExpress } = await import('graphql-upload/graphqlUploadExpress.mjs');
  const parse = graphqlUploadExpress({ maxFieldSize, maxFileSize: MAX_FILE_BYTES, maxFiles: 1 });
  return (request, response, next) =>
    parse(request, response, (error?: unknown) => {
      if (error) {
        // Its errors about a malformed body have no status.
        (error as { status?: number }).status ??= 400;
        // It holds the answer back until the body has ended, even one that it never began to read.
        request.resume();
      }
      next(error);
    });
}
