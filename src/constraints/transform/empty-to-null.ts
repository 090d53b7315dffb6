import { defineBuiltInTransform } from '../../core/define-transform';
import { printShape } from '../../core/shape';

export const emptyToNull = /* @__PURE__ */ defineBuiltInTransform({
  name: 'emptyToNull',
  description: 'Replaces the empty string with null.',
  example: { passes: '', becomes: null },
  appliesTo: 'string',
  describe: () => 'An empty text counts as null.',
  verifyLocation: (_options, { meaning, ownerShape }) => {
    const { shape } = meaning.innermost;
    if (!shape?.nonNull && !(ownerShape?.kind === 'object' && ownerShape.isOneOf)) return undefined;
    return {
      cause: `emptyToNull gives null, which ${shape?.nonNull ? printShape(shape) : 'a member of a @oneOf input'} cannot be.`,
      mend: `Use notBlank to refuse an empty text${shape?.nonNull ? ', or make the type nullable' : ''}.`,
    };
  },
  transform: (text) => (text === '' ? null : text),
});
