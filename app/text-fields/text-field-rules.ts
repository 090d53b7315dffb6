import type { Tools } from '../context';
import type { TextField } from './text-field';

export const textFieldLookups = {
  textFieldByLabel: (labels: string[], { context }: Tools): Promise<(TextField | null)[]> =>
    context.textFields.byLabels(labels),
};
