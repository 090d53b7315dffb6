import { defineConstraint } from 'graphql-verdict/engine';
import { createDecorator } from 'graphql-verdict/type-graphql';

export const Multiple = createDecorator(
  defineConstraint({
    name: 'multiple',
    description: 'Requires a multiple.',
    appliesTo: 'number',
    options: { of: { type: 'int', required: true } },
    messages: { NO_MULTIPLE: 'Use a multiple.' },
    check: (value, { of }) => (value % of === 0 ? undefined : { code: 'NO_MULTIPLE' }),
  }),
);
