// For generated code only. For bundlers, the build leaves out what only start-up and the tools read of a constraint.
export * from '../../constraints';
