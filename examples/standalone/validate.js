import { readFileSync } from 'node:fs';
import { createValidator } from 'graphql-verdict/engine';
import { loadMapping } from 'graphql-verdict/mapping';

// Throws if a rule in the file is faulty.
const validator = createValidator({ mappings: [loadMapping('order.yaml')] });

const orders = JSON.parse(readFileSync('orders.json', 'utf8'));

for (const [index, order] of orders.entries()) {
  const violations = await validator.validate(order, { type: 'Order' });
  console.log(`Order ${index + 1} is ${violations.length === 0 ? 'valid' : 'invalid'}.`);
  for (const { propertyPath, code, message } of violations) console.log(`  ${propertyPath} (${code}): ${message}`);
}
