export class Reference {
  constructor(
    readonly path: string,
    /** False only for Symfony's `propertyPath`, which reads a sibling whether or not that is valid. */
    readonly waits: boolean,
  ) {}
}

/** Takes an option from a sibling field, or from a path below one. */
export function ref(path: string): Reference {
  return new Reference(path, true);
}
