import { DeclarationError, type Fault, type SourceLocation } from '../core/problem';

export type Locate = (offset: number) => SourceLocation;

export function inFile(file: string | undefined): SourceLocation {
  return file === undefined ? {} : { file };
}

/** Turns offsets into lines and columns, in a text whose lines end in a line feed. */
export function locatorOf(text: string, file: string | undefined): Locate {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return { ...inFile(file), line: low + 1, column: offset - (starts[low] as number) + 1 };
  };
}

/** The error to throw when the rest of a file cannot be read. */
export function fileError(source: SourceLocation, fault: Fault): DeclarationError {
  return new DeclarationError([{ coordinate: 'file', source, ...fault }]);
}
