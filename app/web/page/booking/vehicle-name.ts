export function nameOf({ make, model }: { make: string; model: string }): string {
  return `${make} ${model}`;
}
