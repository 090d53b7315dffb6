# Règles de la boutique
namespaces:
  app: App\Rules\
App\Entity\Order:
  extends: App\Entity\Document
  group_sequence: [App\Entity\Order, [Strict, Slow]]
  properties:
    code:
      - NotBlank: ~
      - StartsWith: '007'
      - Length: { exactly: 6, message: 'Six caractères, s’il vous plaît.' }
    total:
      - GreaterThan: 0
      - LessThanOrEqual: { propertyPath: limit, groups: [Strict] }
    size:
      - Choice: [S, M, 42]
    tags:
      - All:
          - Regex: '^[a-z<]+$'
    options:
      - Collection:
          gift:
            - Optional:
                - Type: boolean
          note: ~
    address:
      - Valid: { type: App\Entity\Address }
  getters:
    paid:
      - IsTrue: { payload: { level: 2 } }
  constraints:
    - Expression: { expression: 'this.total > 100', negate: true }
App\Entity\Document:
  properties:
    id: [NotNull]
App\Entity\Address:
  group_sequence_provider: byCountry
