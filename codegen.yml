# `npm run codegen` first writes schema/generated/ from the decorators and the constraint definitions.
schema: schema/**/*.graphql
documents: app/**/*.graphql
generates:
  app/generated/:
    preset: client
    presetConfig:
      fragmentMasking: false
    config:
      useTypeImports: true
