import { FILE_TYPES, hasExtension, HTML, SVG, TEXT, typesNamed, XML, type FileType } from './file-types';

/** One item of what may precede the first element: a comment, a processing instruction or a document type. */
const PROLOG_ITEM = /\s*(?:<!--.*?-->|<\?.*?\?>|<!doctype[^[>]*(?:\[.*?\]\s*)?>)/isy;
const START_TAG = /\s*<(?:[\w.-]+:)?([a-z_][\w.-]*)[\s/>]/iy;

const PAGE_TAG = /^(?:html|head|body|script|iframe)$/;
/** Starts that a browser takes for HTML when it has to guess, and that other text has too. */
const HTML_LIKE_START = /^\s*<(?:!--|(?:div|h1|p|a|table|style)[\s>])/i;
const SCRIPT = /<(?:script|iframe)|[\s/"']on[a-z]{3,30}\s{0,9}=|javascript:/i;

function firstElementOf(text: string): { prolog: string; tag: string } {
  let end = (PROLOG_ITEM.lastIndex = 0);
  while (PROLOG_ITEM.test(text)) end = PROLOG_ITEM.lastIndex;
  START_TAG.lastIndex = end;
  return { prolog: text.slice(0, end), tag: START_TAG.exec(text)?.[1]?.toLowerCase() ?? '' };
}

/**
 * The file name decides here, since a README often opens with a comment or a centred logo. No wildcard covers the
 * result.
 */
function typesOfHtmlLikeText(text: string, name: string): FileType[] {
  if (hasExtension(name, 'xml')) return typesNamed(XML);
  // Markdown quotes scripts in its code blocks.
  const isText = hasExtension(name, 'md', 'markdown') || (hasExtension(name, 'txt', 'csv') && !SCRIPT.test(text));
  if (!isText) return typesNamed(HTML);
  return FILE_TYPES.filter(
    ({ mime, container, extensions }) => (container ?? mime) === TEXT && hasExtension(name, ...extensions),
  ).map((type) => ({ ...type, scriptable: true }));
}

/** The types of text that a browser would take for SVG, HTML or XML. Undefined for other text. */
export function typesOfMarkup(text: string, name: string): FileType[] | undefined {
  const { prolog, tag } = firstElementOf(text);
  const hasHtmlDoctype = /<!doctype\s+html/i.test(prolog) || /^\s*<!doctype\s+html/i.test(text);
  if (tag === 'svg' && !hasHtmlDoctype) return typesNamed(SVG);
  if (/^\s*<\?xml\s/.test(text)) return tag === 'html' ? typesNamed(XML, HTML) : typesNamed(XML);
  if (hasHtmlDoctype || PAGE_TAG.test(tag)) return typesNamed(HTML);
  return HTML_LIKE_START.test(text) ? typesOfHtmlLikeText(text, name) : undefined;
}

/** For plain text that starts with some other tag: XML needs no declaration, and HTML may be a fragment. */
export function typesOfTaggedText(text: string, name: string): FileType[] {
  if (firstElementOf(text).tag === '') return [];
  if (hasExtension(name, 'xml')) return typesNamed(XML);
  return hasExtension(name, 'html', 'htm') ? typesNamed(HTML) : [];
}
