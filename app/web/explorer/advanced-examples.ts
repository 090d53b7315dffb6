const AS_CUSTOMER = '# Log in first (see the top line).';
const AS_STAFF = `# For staff: start the server with
# ADMIN_EMAIL and ADMIN_PASSWORD, and
# log in with those.`;

function inDays(days: number): string {
  return new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
}

/** Operations that do more than break a rule. They need a vehicle of this server's fleet. */
export function advancedExamples({ id, plate }: { id: string; plate: string }): Record<string, string> {
  const booking = (from: number, until: number): string => `input: {
      vehicleId: "${id}"
      startsOn: "${inDays(from)}"
      endsOn: "${inDays(until)}"
      driver: {
        name: "Ada"
        bornOn: "1990-12-10"
        address: {
          street: "1 Example Street"
          postcode: "12345"
          city: "Exampleton"
          country: "GB"
        }
      }`;
  return {
    warning: `${AS_CUSTOMER}
# A warning refuses nothing: this dry
# run passes, and extensions.warnings
# says that the rental is long.
mutation Warning @dryRun {
  bookRental(
    ${booking(200, 260)}
    }
  ) {
    id
  }
}
`,
    loader: `${AS_CUSTOMER}
# This books. Through loaderLookup, the
# rules, the price and the result share
# one query for the vehicle. Run it
# twice: the key gives the same rental.
# If another account has run it, the
# days are taken: choose others.
mutation Loader {
  bookRental(
    ${booking(300, 302)}
      idempotencyKey: "example-${inDays(0)}"
    }
  ) {
    id
    totalCents
    vehicle {
      model
    }
  }
}
`,
    state: `${AS_CUSTOMER}
# Put in the id that Loader gave, and
# run this twice. exists(where:) finds
# only an open rental that you may
# close.
mutation State {
  closeRental(
    id: "00000000-0000-4000-8000-000000000000"
  ) {
    isOpen
  }
}
`,
    stored: `${AS_STAFF}
# @stored loads the vehicle. Its own
# plate is not "taken", and the fields
# left out keep their values. Only the
# null is refused.
mutation Stored {
  updateVehicle(
    id: "${id}"
    input: { plate: "${plate}", make: null }
  ) {
    plate
    make
  }
}
`,
    skipInvalid: `${AS_STAFF}
# The first row is added. The second is
# skipped, and extensions.warnings says
# why. Without skipInvalid, neither is.
mutation Import {
  importVehicles(
    skipInvalid: true
    inputs: [
      {
        plate: "EXAMPLE1"
        make: "Fiat"
        model: "Panda"
        year: 2024
        seats: 4
        dailyRateCents: 2900
        powertrain: { fuel: PETROL, tankLitres: 38 }
      }
      {
        plate: "EXAMPLE2"
        make: "Fiat"
        model: "500e"
        year: 2024
        seats: 4
        dailyRateCents: 3500
        powertrain: { fuel: ELECTRIC }
      }
    ]
  ) {
    plate
  }
}
`,
    log: `# Run this, and look at the server's
# output. onValidated logs the rules
# that were broken, without values. One
# only reports, so you do not see it
# here: a password under 12 characters.
mutation Log {
  register(
    input: {
      email: "grace@example"
      password: "only eleven"
      firstName: "Grace"
    }
  ) {
    id
  }
}
`,
  };
}
