import { useState } from 'react';

export interface Typing<Name> {
  /** The field whose value is unfinished. */
  readonly name: Name | undefined;
  readonly start: (name: Name) => void;
  readonly leave: (name: Name) => void;
  readonly finish: () => void;
}

/** Follows a field from a keystroke until the visitor leaves it. */
export function useTyping<Name>(): Typing<Name> {
  const [name, setName] = useState<Name>();
  return {
    name,
    start: setName,
    leave(left): void {
      const end = (): void => setName((current) => (current === left ? undefined : current));
      // An error that appeared during a click would push its target from under the pointer.
      if (document.querySelector(':active')) addEventListener('mouseup', end, { once: true });
      else end();
    },
    finish: () => setName(undefined),
  };
}
