import { suggestName } from '../../core/suggest';
import { fileError, type Locate } from '../source-location';
import { itemsOf, tableOf, type List, type ReportFault, type Table, type Tree } from '../tree';
import { parseElements, type Element } from './xml-elements';

interface Grammar {
  /** The element's only attribute. It is required, unless it is `key`. */
  readonly attribute?: string;
  readonly children: readonly string[];
  readonly takesText?: boolean;
}

const ROOT = 'constraint-mapping';

const GRAMMAR: Readonly<Record<string, Grammar>> = {
  [ROOT]: { children: ['namespace', 'class'] },
  namespace: { attribute: 'prefix', children: [], takesText: true },
  class: {
    attribute: 'name',
    children: [
      'property',
      'getter',
      'constraint',
      'group-sequence',
      'group-sequence-provider',
      'extends',
      'rules-of',
      'stored',
    ],
  },
  property: { attribute: 'name', children: ['constraint'] },
  getter: { attribute: 'property', children: ['constraint'] },
  'group-sequence': { children: ['value'] },
  'group-sequence-provider': { children: ['value'], takesText: true },
  extends: { children: ['value'], takesText: true },
  'rules-of': { children: ['option'], takesText: true },
  stored: { children: ['option'] },
  constraint: { attribute: 'name', children: ['option', 'value', 'constraint'], takesText: true },
  option: { attribute: 'name', children: ['value', 'constraint'], takesText: true },
  value: { attribute: 'key', children: ['value', 'constraint'], takesText: true },
};

/**
 * Reports an element's unknown attributes, text and children, and drops those children. Returns no element if a
 * required attribute is missing.
 */
function withoutStrays(element: Element, report: ReportFault): Element[] {
  const { name, at, attributes, text } = element;
  const { attribute, children: allowed, takesText } = GRAMMAR[name] as Grammar;
  for (const stray of [...attributes.keys()].filter((one) => one !== attribute)) {
    const mend = suggestName(stray, attribute ? [attribute] : [], 'Remove it.');
    report(at, { cause: `<${name}> has no attribute "${stray}".`, mend });
  }
  if (text !== '' && (!takesText || element.children.length > 0))
    report(at, { cause: `<${name}> has stray text.`, mend: 'Remove it, or put it into an element.' });
  const children = element.children.flatMap((child) => {
    if (allowed.includes(child.name)) return withoutStrays(child, report);
    report(child.at, {
      cause: `<${name}> cannot hold <${child.name}>.`,
      mend: suggestName(child.name, allowed, 'Remove it.'),
    });
    return [];
  });
  if (attribute === undefined || attribute === 'key' || attributes.get(attribute)) return [{ ...element, children }];
  report(at, { cause: `<${name}> needs the attribute "${attribute}".`, mend: 'Add it.' });
  return [];
}

function labelOf({ name, attributes }: Element): string | undefined {
  return attributes.get(GRAMMAR[name]?.attribute ?? '');
}

function named(parent: Element, name: string): Element[] {
  return parent.children.filter((child) => child.name === name);
}

/**
 * Gives the tree that the same mapping has in YAML. In Symfony's dialect, the last of a repeated option or key wins.
 */
export function readXml(text: string, locate: Locate, report: ReportFault, dialect?: 'symfony'): Tree {
  const pairOf = (element: Element): [string, Tree] => [labelOf(element) ?? '', contentOf(element)];

  function constraintsOf(parent: Element): List {
    const items = named(parent, 'constraint').map((one) => tableOf(one.at, [pairOf(one)], report));
    return { kind: 'list', at: parent.at, items };
  }

  function contentOf(element: Element): Tree {
    const { at, children, name, hasCdata } = element;
    const [first] = children;
    if (!first) {
      const writtenAs = hasCdata ? 'cdata' : name === 'value' ? 'value' : 'content';
      return { kind: 'text', at, value: element.text, writtenAs };
    }
    const isKeyed = (child: Element): boolean => labelOf(child) !== undefined;
    const alike = children.filter((child) => {
      if (child.name === first.name && isKeyed(child) === isKeyed(first)) return true;
      const kinds = child.name === first.name ? 'values with and without a key' : `<${first.name}> and <${child.name}>`;
      report(child.at, { cause: `<${name}> mixes ${kinds}.`, mend: 'Use one kind.' });
      return false;
    });
    if (first.name === 'constraint') return constraintsOf(element);
    if (!isKeyed(first)) return { kind: 'list', at, items: alike.map(contentOf) };
    const pairs = alike.map(pairOf);
    return tableOf(at, dialect ? new Map(pairs) : pairs, report);
  }

  /** A class's properties or getters. One that is listed more than once gets the rules of all its entries. */
  function membersOf(type: Element, kind: string): Table {
    const entries = new Map<string, List>();
    for (const member of named(type, kind)) {
      const name = labelOf(member) ?? '';
      const { at, items } = entries.get(name) ?? { at: member.at, items: [] };
      entries.set(name, { kind: 'list', at, items: [...items, ...constraintsOf(member).items] });
    }
    return { kind: 'table', at: type.at, entries };
  }

  function providerOf(element: Element): Tree {
    const content = contentOf(element);
    const [only = { kind: 'scalar', at: element.at, value: true }, another] = itemsOf(content);
    return another ? content : only;
  }

  function classOf(type: Element): [string, Tree] {
    const parents = named(type, 'extends').flatMap((one) => itemsOf(contentOf(one)));
    const borrowed = named(type, 'rules-of').map(contentOf);
    const pairs: (readonly [string, Tree])[] = [
      ['extends', { kind: 'list', at: type.at, items: parents }],
      ...(borrowed.length > 0 ? [['rules_of', { kind: 'list', at: type.at, items: borrowed }] as const] : []),
      ...named(type, 'stored').map((one) => ['stored', contentOf(one)] as const),
      ['properties', membersOf(type, 'property')],
      ['getters', membersOf(type, 'getter')],
      ['constraints', constraintsOf(type)],
      ...named(type, 'group-sequence').map((one) => ['group_sequence', contentOf(one)] as const),
      ...named(type, 'group-sequence-provider').map((one) => ['group_sequence_provider', providerOf(one)] as const),
    ];
    return [labelOf(type) ?? '', tableOf(type.at, pairs, report)];
  }

  const parsed = parseElements(text, locate);
  if (parsed.name !== ROOT)
    throw fileError(parsed.at, { cause: `The root element is <${parsed.name}>.`, mend: `Use <${ROOT}>.` });
  const [root = parsed] = withoutStrays(parsed, report);
  const namespaces = tableOf(root.at, named(root, 'namespace').map(pairOf), report);
  return tableOf(root.at, [['namespaces', namespaces], ...named(root, 'class').map(classOf)], report);
}
