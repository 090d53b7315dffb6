import { defineConstraint, defineTransform } from 'graphql-verdict';
import { generate } from './support';

const listed = (code) => code.split('\n').flatMap((line) => (line.startsWith('// - ') ? line.slice(5) : []));

test('the output lists each rule that it leaves to the server, and why', () => {
  const plate = defineConstraint({ name: 'plate', description: 'A plate.', messages: {}, check: () => undefined });
  const tidy = defineTransform({ name: 'tidy', description: 'Tidies.', transform: (value) => value });
  const code = generate(
    `scalar Money
    input Staged @groupProvider(name: "stage") { a: Int @positive }
    input Car {
      owner: ID @length(max: 9) @exists(lookup: "owner")
      dealer: ID @atLeastOneOf(constraints: [{ uuid: {} }, { callback: { callback: "isDealer" } }])
      seats: Int @when(expression: "context.isBus", constraints: [{ positive: {} }])
      doors: Int @expression(expression: "value <= args.most")
      price: Money @positive
      currency: String @currency
      plate: String @plate
      name: String @tidy @notBlank
      vin: String @luhn
    }
    type Garage { park(floor: Int @positive): Int }
    type Query { add(car: Car, most: Int, staged: Staged): Int, garage: Garage }`,
    'query Park { garage { park(floor: 1) } }',
    { excludeConstraints: ['luhn'], serverOptions: { constraints: [plate, tidy], timeZone: () => 'UTC' } },
  );
  expect(listed(code)).toStrictEqual([
    "Any field, rules on dates: The server's timeZone is a function. To run them, use withOptions({ timeZone }).",
    "Car.currency, currency: A browser's Intl data may differ from the server's. To run it anyway, name it in includeConstraints.",
    'Car.dealer, atLeastOneOf: The form cannot check one of its alternatives in full.',
    'Car.dealer, callback: It calls a function on the server.',
    "Car.doors, expression: It reads args, which the form of this input type lacks. An operation's form runs it.",
    'Car.name, all its rules: They check the result of a transform that the form lacks.',
    "Car.name, tidy: The form lacks one of this field's transforms, or the value that they get.",
    'Car.owner, exists: It needs a lookup.',
    'Car.plate, plate: It is your own, and not in importConstraints.',
    'Car.price, positive: It reads a value that the server parses or transforms first. If a custom scalar changes nothing, name it in safeScalars.',
    'Car.seats, when: It reads the context.',
    'Car.vin, luhn: It is in excludeConstraints.',
    'Garage.park, the rules on its arguments in ParkQuery: The field may not run.',
    'Staged, its rules: A provider on the server chooses their groups.',
  ]);
});

test('the output has no such list if the forms run every rule', () => {
  expect(generate('input A { a: String @trim @email } type Query { a(a: A): Int }')).not.toContain(
    'Left to the server',
  );
});
