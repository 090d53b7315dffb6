/** Operations that break rules. GraphiQL opens a tab for each, and Sandbox opens on the first. */
export const EXAMPLES = {
  register: `# Run this to see three violations.
# Fix them, then run it twice.
# The docs of RegisterInput list
# the rules.
mutation Register {
  register(
    input: {
      email: "ada@example"
      password: "short"
      firstName: " "
    }
  ) {
    id
    email
  }
}
`,
  fleet: `# Arguments have rules too.
# For German, add the header
# { "Accept-Language": "de" }
query Fleet {
  vehicles(limit: 500, offset: -1) {
    id
    make
    model
  }
}
`,
  dryRun: `# @dryRun checks, and stores nothing.
# Fix the password, then run it twice.
mutation DryRun @dryRun {
  register(
    input: {
      email: "grace@example.com"
      password: "1234"
      firstName: "Grace"
    }
  ) {
    id
  }
}
`,
  book: `# Log in first (see the top line).
# These rules read the database, the
# clock and other fields.
mutation Book {
  bookRental(
    input: {
      vehicleId: "00000000-0000-4000-8000-000000000000"
      startsOn: "2020-06-10"
      endsOn: "2020-06-14"
      driver: {
        name: "Ada"
        bornOn: "1990-12-10"
        address: {
          street: "1 Example Street"
          postcode: "12345"
          city: "Exampleton"
          country: "UK"
        }
      }
      billingAddressDiffers: true
    }
  ) {
    id
    totalCents
  }
}
`,
};
