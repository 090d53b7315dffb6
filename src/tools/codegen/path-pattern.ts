import { printPath, type Path } from '../../core/path';
import { quote } from './code';

// JSON.stringify escapes control characters, so a property path never holds these.
const ANY_INDEX = '\u0001';
const ANY_REST = '\u0002';

/** A set of property paths: one with holes for list indexes, and perhaps an open end. */
export class PathPattern {
  constructor(
    readonly text = '',
    readonly length = 0,
  ) {}

  get isOpen(): boolean {
    return this.text.endsWith(ANY_REST);
  }

  at(path: Path): PathPattern {
    if (this.isOpen) return this;
    const more = printPath(path);
    const dot = this.text === '' || more === '' || more.startsWith('[') ? '' : '.';
    return new PathPattern(this.text + dot + more, this.length + path.length);
  }

  element(): PathPattern {
    return this.isOpen ? this : new PathPattern(`${this.text}[${ANY_INDEX}]`, this.length + 1);
  }

  /** The path itself, and all below it. */
  open(): PathPattern {
    return this.isOpen ? this : new PathPattern(this.text + ANY_REST, this.length);
  }

  /** The paths of this set at or below a path of `start`, or a superset of them. Undefined if there are none. */
  within(start: PathPattern): PathPattern | undefined {
    const isBelow = (inner: PathPattern, outer: PathPattern): boolean => {
      const stem = outer.text.replace(ANY_REST, '');
      return inner.text.startsWith(stem) && (stem === '' || !/^\w/.test(inner.text.slice(stem.length)));
    };
    if (isBelow(this, start)) return this;
    return this.isOpen && isBelow(start, this) ? start.open() : undefined;
  }

  toType(): string {
    if (this.text === ANY_REST) return 'string';
    if (!this.isOpen && !this.text.includes(ANY_INDEX)) return quote(this.text);
    const escaped = this.text.replace(/[\\`$]/g, '\\$&').replace(/[<\u2028\u2029]/g, (one) => quote(one).slice(1, -1));
    const start = escaped.replace(ANY_REST, '').replaceAll(ANY_INDEX, '${number}');
    return this.isOpen ? `\`${start}\${"" | \`\${"." | "["}\${string}\`}\`` : `\`${start}\``;
  }
}
