import type { Failure } from '../../core/check';
import type { ResolvedOptions } from '../../core/definition';
import type { OptionSpecs } from '../../core/option';
import type { Fault } from '../../core/problem';
import { suggestName } from '../../core/suggest';
import { isRecord } from '../../core/value-type';
import { bytesOf, printBytes } from './byte-size';
import { coversType, FILE_TYPES, hasExtension, suitsName, UNKNOWN_TYPE, type FileType } from './file-types';
import { readUpload, type Upload } from './read-upload';
import { typesOfContent } from './recognise';

export const FILE_OPTIONS = {
  minSize: { type: 'bound', fixed: true, description: 'The least size: bytes, or text such as `10 kB`.' },
  maxSize: { type: 'bound', fixed: true, description: 'The greatest size: bytes, or text such as `2 MB` or `2 MiB`.' },
  extensions: {
    type: 'string',
    list: true,
    fixed: true,
    description: 'The endings that the name may have, in any letter case. The content must suit a well-known one.',
  },
  mimeTypes: {
    type: 'string',
    list: true,
    fixed: true,
    description: 'The types that the content may have, such as `application/pdf` or `image/*`.',
  },
  allowEmpty: { type: 'boolean', default: false, fixed: true, description: 'Accepts a file of no bytes.' },
} as const satisfies OptionSpecs;

export const FILE_MESSAGES = {
  INVALID_FILE: 'Upload a file.',
  EMPTY_FILE: 'Choose a file that is not empty.',
  FILE_TOO_SMALL: 'Choose a file of at least {minSize}.',
  FILE_TOO_LARGE: 'Choose a file of at most {maxSize}.',
  'FILE_TOO_LARGE:transport': 'Choose a smaller file.',
  INVALID_EXTENSION: 'Choose a file with one of these extensions: {extensions}.',
  INVALID_MIME_TYPE: 'Choose a file of one of these types: {mimeTypes}.',
  'INVALID_MIME_TYPE:extension': 'Choose a file whose content matches its extension.',
};

type FileOptions = ResolvedOptions<typeof FILE_OPTIONS>;

export interface FileRules {
  readonly minSize: number;
  readonly maxSize: number;
  readonly extensions: readonly string[] | undefined;
  readonly mimeTypes: readonly string[] | undefined;
  readonly allowEmpty: boolean;
}

export function prepareFileRules({ minSize = 0, maxSize, extensions, mimeTypes, allowEmpty }: FileOptions): FileRules {
  return {
    minSize: bytesOf(minSize),
    maxSize: maxSize === undefined ? Infinity : bytesOf(maxSize),
    extensions: extensions?.map((extension) => extension.toLowerCase().replace(/^\./, '')),
    mimeTypes: mimeTypes?.map((mime) => mime.toLowerCase()),
    allowEmpty,
  };
}

export function verifyFileRules(options: FileOptions, possible: readonly FileType[]): Fault | undefined {
  const { minSize, maxSize, extensions, mimeTypes } = prepareFileRules(options);
  if (Number.isNaN(minSize + maxSize)) {
    return { cause: 'A size cannot be read.', mend: 'Write it like 2048, "500 kB" or "2 MiB".' };
  }
  if (minSize > maxSize) return { cause: '"minSize" is above "maxSize", so nothing can pass.', mend: 'Swap them.' };
  if (extensions?.length === 0 || mimeTypes?.length === 0) {
    return { cause: 'A list is empty, so nothing can pass.', mend: 'Fill it, or leave it out.' };
  }
  const unknown = mimeTypes?.find((pattern) => !possible.some((type) => coversType(pattern, type)));
  if (unknown === undefined) return undefined;
  const known = possible.map(({ mime }) => mime);
  return {
    cause: `It cannot tell "${unknown}" by the content.`,
    mend: suggestName(unknown, known, 'Use "extensions".'),
  };
}

/** Stands for content that no signature matches. */
const UNKNOWN: FileType = { mime: UNKNOWN_TYPE, extensions: [] };

export function everyFileType(): FileType[] {
  return [...FILE_TYPES, UNKNOWN];
}

export function fileCodes({ minSize, extensions, mimeTypes, allowEmpty }: FileOptions): string[] {
  return [
    'INVALID_FILE',
    !allowEmpty && 'EMPTY_FILE',
    minSize !== undefined && 'FILE_TOO_SMALL',
    'FILE_TOO_LARGE',
    extensions && 'INVALID_EXTENSION',
    (extensions ?? mimeTypes) && 'INVALID_MIME_TYPE',
  ].filter((code) => typeof code === 'string');
}

export function describeFileRules(options: FileOptions): string[] {
  const { minSize, maxSize, extensions, mimeTypes } = prepareFileRules(options);
  return [
    minSize > 0 && `at least ${printBytes(minSize)}`,
    maxSize < Infinity && `at most ${printBytes(maxSize)}`,
    extensions && `named ${extensions.map((extension) => `*.${extension}`).join(' or ')}`,
    mimeTypes && `of type ${mimeTypes.join(' or ')}`,
  ].filter((part) => typeof part === 'string');
}

export interface InspectedUpload extends Upload {
  readonly types: readonly FileType[];
}

function firstFailure({ name, size, types }: InspectedUpload, rules: FileRules): Failure | undefined {
  const { minSize, maxSize, extensions, mimeTypes, allowEmpty } = rules;
  if (size === 0 && !allowEmpty) return { code: 'EMPTY_FILE' };
  if (size < minSize) return { code: 'FILE_TOO_SMALL', params: { minSize: printBytes(minSize) } };
  if (size > maxSize) return { code: 'FILE_TOO_LARGE', params: { maxSize: printBytes(maxSize) } };
  if (extensions && !extensions.some((extension) => hasExtension(name, extension))) {
    return { code: 'INVALID_EXTENSION', params: { extensions } };
  }
  if (mimeTypes && !mimeTypes.some((pattern) => types.some((type) => coversType(pattern, type)))) {
    return { code: 'INVALID_MIME_TYPE', params: { mimeTypes } };
  }
  return extensions && !suitsName(types, name) ? { code: 'INVALID_MIME_TYPE', variant: 'extension' } : undefined;
}

/** graphql-upload marks what the client did wrong with an HTTP status. Any other error is the server's. */
function failureOfTransport(error: unknown): Failure {
  const status = isRecord(error) ? Number(error.status) : NaN;
  if (status === 413) return { code: 'FILE_TOO_LARGE', variant: 'transport' };
  if (status >= 400 && status < 500) return { code: 'INVALID_FILE' };
  throw error;
}

/** Gives the first failure, or else the file with its first `keep` bytes. */
export async function inspectFile(
  value: unknown,
  rules: FileRules,
  keep: number,
  signal: AbortSignal,
): Promise<Failure | InspectedUpload> {
  const countTo = rules.maxSize < Infinity ? rules.maxSize + 1 : rules.minSize;
  const upload = await readUpload(value, { keep, countTo, signal }).catch(failureOfTransport);
  if (!upload || 'code' in upload) return upload ?? { code: 'INVALID_FILE' };
  const types = typesOfContent(upload.head, upload.name);
  const inspected = { ...upload, types: types.length > 0 ? types : [UNKNOWN] };
  return firstFailure(inspected, rules) ?? inspected;
}
