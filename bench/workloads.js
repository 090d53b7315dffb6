export const USERNAME = /^[a-z][a-z0-9_]{2,19}$/;
export const PHONE = /^\+[0-9]{8,15}$/;
export const POSTCODE = /^[0-9]{5}$/;
export const SKU = /^[A-Z]{3}-[0-9]{4}$/;
export const PLANS = ['free', 'pro', 'team'];
export const CURRENCIES = ['EUR', 'USD', 'GBP'];
export const COUNTRIES = ['DE', 'ES', 'FR', 'US'];

/**
 * The rules, from which every contender builds its own schema. A field is `[GraphQL type, rule, ...arguments]`.
 * An order's `total` must also be at least its `subtotal`.
 */
export const TYPES = {
  Signup: {
    email: ['String', 'email'],
    invitation: ['String', 'uuid'],
    username: ['String', 'regex', USERNAME],
    phone: ['String', 'regex', PHONE],
    name: ['String', 'length', 2, 50],
    password: ['String', 'length', 8, 100],
    age: ['Int', 'range', 18, 120],
    plan: ['String', 'choice', PLANS],
  },
  Address: {
    street: ['String', 'length', 3, 100],
    city: ['String', 'length', 2, 50],
    postcode: ['String', 'regex', POSTCODE],
    country: ['String', 'choice', COUNTRIES],
  },
  Item: {
    sku: ['String', 'regex', SKU],
    title: ['String', 'length', 3, 80],
    quantity: ['Int', 'range', 1, 999],
    price: ['Float', 'range', 0, 10_000],
  },
  Order: {
    id: ['String', 'uuid'],
    email: ['String', 'email'],
    currency: ['String', 'choice', CURRENCIES],
    note: ['String', 'length', 1, 200],
    subtotal: ['Float', 'range', 0, 1_000_000],
    total: ['Float', 'range', 0, 1_000_000],
    address: ['Address', 'object'],
    items: ['Item', 'list'],
  },
  Bulk: { items: ['Item', 'list'] },
};

export const fieldsOf = (type) =>
  Object.entries(TYPES[type]).map(([name, [of, rule, ...args]]) => ({ name, of, rule, args }));

const digits = (n, count) =>
  String(n * 7919)
    .padStart(count, '0')
    .slice(-count);
const pick = (list, n) => list[n % list.length];
const uuid = (n) => `${digits(n, 8)}-9b1d-4e7a-8c2f-${digits(n + 1, 12)}`;
const email = (n) => `${pick(['ada', 'grace.h', 'lin_y', 'noor'], n)}${n}@example.com`;

const item = (n) => ({
  sku: `${pick(['TYR', 'OIL', 'MAP'], n)}-${digits(n, 4)}`,
  title: `${pick(['Winter tyre', 'Engine oil, five litres', 'Road atlas'], n)} ${n % 97}`,
  quantity: 1 + (n % 40),
  price: 4.5 + (n % 300),
});
const items = (count, n) => Array.from({ length: count }, (_, index) => item(n * count + index));

const signup = (n) => ({
  email: email(n),
  invitation: uuid(n),
  username: `driver_${n}`,
  phone: `+4915${digits(n, 8)}`,
  name: pick(['Ada', 'Grace Brewster', 'Noor', 'Maximiliane'], n),
  password: pick(['tr4vel-far', 'correct horse battery', 'Zx81!spectrum'], n) + n,
  age: 18 + (n % 60),
  plan: pick(PLANS, n),
});

const order = (n) => ({
  id: uuid(n),
  email: email(n),
  currency: pick(CURRENCIES, n),
  note: `Leave it at gate ${n}, behind the workshop.`,
  subtotal: 100.5 + n,
  total: 120.5 + n,
  address: {
    street: `${n} Harbour Road`,
    city: pick(['Lyon', 'Hamburg', 'Valencia'], n),
    postcode: digits(n, 5),
    country: pick(COUNTRIES, n),
  },
  items: items(20, n),
});

const bulk = (count, payloads) => ({
  type: 'Bulk',
  payloads,
  make: (n) => ({ items: items(count, n) }),
  faults: { 'items.7.sku': 'tyre', [`items.${count / 2}.quantity`]: 0, [`items.${count - 1}.title`]: 'x' },
});

const WORKLOADS = {
  signup: {
    type: 'Signup',
    payloads: 64,
    make: signup,
    faults: { email: 'ada.example.com', password: 'short', age: 12 },
  },
  order: {
    type: 'Order',
    payloads: 64,
    make: order,
    faults: { email: 'ada@', 'address.postcode': '1A', 'items.11.quantity': 0 },
  },
  bulk: bulk(1000, 20),
  bulk10k: bulk(10_000, 2),
};

function spoil(payload, faults) {
  for (const [path, value] of Object.entries(faults)) {
    const keys = path.split('.');
    keys.slice(0, -1).reduce((inner, key) => inner[key], payload)[keys.at(-1)] = value;
  }
  return payload;
}

/** As GraphQL builds an object from a literal. */
function withoutPrototypes(value) {
  if (Array.isArray(value)) return value.map(withoutPrototypes);
  if (typeof value !== 'object') return value;
  const bare = Object.create(null);
  for (const [key, inner] of Object.entries(value)) bare[key] = withoutPrototypes(inner);
  return bare;
}

/** Distinct payloads, parsed from JSON as a server's are, and the paths of their faults. */
export function workload(name, { isValid = true, isBare = false } = {}) {
  const { type, payloads, make, faults } = WORKLOADS[name];
  const built = Array.from({ length: payloads }, (_, n) =>
    JSON.parse(JSON.stringify(isValid ? make(n) : spoil(make(n), faults))),
  );
  return { type, payloads: isBare ? built.map(withoutPrototypes) : built, faults: isValid ? [] : Object.keys(faults) };
}
