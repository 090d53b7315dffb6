// The schema of a case, with all that the examples of constraints assume.
import { fromProject } from '../project.js';
import { times } from './shapes.js';

const { buildASTSchema } = fromProject('graphql');
const { applyValidation, DeclarationError, withConstraints } = fromProject('./src');

// In place of the service that knows breached passwords.
globalThis.fetch = async () => new Response(times(1000, (index) => `${String(index).padStart(35, '0')}:1`).join('\n'));

const OPTIONS = {
  callbacks: { isEven: (value) => value % 2 === 0, accepts: async () => true, choices: () => [0] },
  schemas: { evenNumber: fromProject('zod').z.number().multipleOf(2) },
  lookups: {
    userByEmail: (emails) => emails.map((email) => (email === 'ada@example.com' ? { email } : null)),
    anything: (keys) => keys.map((id) => ({ id, value: 'EUR' })),
  },
  onWarning() {},
};

const RESULTS = { Boolean: true, Query: {}, '[Query]': times(100, () => ({})) };

/** Undefined for a case that is `tentative`, if start-up refuses its rules. */
export function schemaOf({ sdl, options, tentative }) {
  const known = 'scalar JSON scalar Upload input Address { city: String @notBlank }';
  try {
    const schema = buildASTSchema(withConstraints(`${known} ${sdl}`));
    schema.getType('Upload').parseValue = (content) => new File([content], 'upload.svg');
    for (const field of Object.values(schema.getQueryType().getFields())) field.resolve = () => RESULTS[field.type];
    return applyValidation(schema, { ...OPTIONS, ...options });
  } catch (error) {
    if (tentative && error instanceof DeclarationError) return undefined;
    throw error;
  }
}

/** A case that sends one variable of the type `Input`. */
export function inputCase(name, types, inputOf, more) {
  return {
    name,
    sdl: `${types} type Query { take(input: Input): Boolean }`,
    request: (size) => ({ query: 'query($input: Input) { take(input: $input) }', variables: { input: inputOf(size) } }),
    ...more,
  };
}
