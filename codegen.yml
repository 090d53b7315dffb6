# `npm run codegen` first writes schema/generated/ from the decorators and the constraint definitions.
schema: schema/**/*.graphql
require: [./app/codegen-loader.cjs]
generates:
  app/generated/:
    documents: app/test/*.graphql
    preset: client
    presetConfig:
      fragmentMasking: false
    config:
      useTypeImports: true
  app/web/generated/:
    documents: app/web/operations.graphql
    preset: client
    presetConfig:
      fragmentMasking: false
    config:
      useTypeImports: true
      documentMode: string
  app/web/generated/validation.ts:
    documents: app/web/operations.graphql
    plugins: [graphql-verdict/codegen]
    config:
      serverOptions: ./app/validation.ts#validation
      # What the resolver raises with `violationError`.
      extraCodes:
        BookingInput.expectedDailyRateCents: [RATE_CHANGED]
        BookingInput.idempotencyKey: [KEY_REUSED]
