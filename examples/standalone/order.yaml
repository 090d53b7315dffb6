Order:
  properties:
    email:
      - NotBlank: ~
      - Email: ~
    lines:
      - Count: { min: 1 }
      - Valid: { type: OrderLine }

OrderLine:
  properties:
    sku:
      - Regex: '^[A-Z]{3}-[0-9]{4}$'
    quantity:
      - Range: { min: 1, max: 99 }
