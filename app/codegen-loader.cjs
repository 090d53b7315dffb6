// Lets the code generator load app/validation.ts. Its plugin comes from the built package, so the options must too:
// tsconfig's `paths` would take their constraints from the source, a second copy that the plugin refuses.
const { readDefaultTsConfig } = require('@swc-node/register/read-default-tsconfig');
const { register } = require('@swc-node/register/register');

register({ ...readDefaultTsConfig(), paths: undefined });
