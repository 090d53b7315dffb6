import { listOf, ownEntry } from '../../core/value-type';
import type { RuleDraft } from '../read-context';

/** Maps unofficial MIME types that PHP projects list to the standard ones, which content detection reports. */
const STANDARD_MIME_TYPES: Readonly<Record<string, string>> = {
  'application/x-pdf': 'application/pdf',
  'image/jpg': 'image/jpeg',
  'image/pjpeg': 'image/jpeg',
  'image/x-png': 'image/png',
};

export function translateFile({ options }: RuleDraft): void {
  // In Symfony an empty list allows everything.
  for (const name of ['mimeTypes', 'extensions']) if (listOf(options.get(name)).length === 0) options.delete(name);
  const mimeTypes = options.get('mimeTypes');
  if (!Array.isArray(mimeTypes)) return;
  const standard = (mime: unknown): unknown => ownEntry(STANDARD_MIME_TYPES, String(mime)) ?? mime;
  options.set('mimeTypes', [...new Set(mimeTypes.map(standard))]);
}

/** Forbidding an orientation is the same as bounding the ratio of width to height at 1. */
const ORIENTATIONS = [
  { option: 'allowLandscape', bound: 'maxRatio', isTighter: (ratio: number): boolean => ratio < 1 },
  { option: 'allowPortrait', bound: 'minRatio', isTighter: (ratio: number): boolean => ratio > 1 },
];

export function translateImage(draft: RuleDraft): void {
  translateFile(draft);
  const { options } = draft;
  for (const { option, bound, isTighter } of ORIENTATIONS) {
    if (options.get(option) !== false) continue;
    options.delete(option);
    if (isTighter(Number(options.get(bound) ?? 1))) continue;
    options.set(bound, 1);
    options.set(`${bound}Message`, draft.take(`${option}Message`));
  }
}
