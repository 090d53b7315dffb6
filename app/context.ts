import { knownZoneOrUtc, todayIn } from './calendar';
import type { Database, User } from './database/tables';
import { DiscountStore } from './discounts/discount-store';
import { LicenceStore } from './licences/licence-store';
import { RateLimits } from './limits/rate-limits';
import { createLoaders, type Loaders } from './loaders';
import type { AvailabilityFeed } from './rentals/availability';
import { RentalStore } from './rentals/rental-store';
import { TextFieldStore } from './text-fields/text-field-store';
import { SessionStore } from './users/session-store';
import { UserStore } from './users/user-store';
import { VehicleStore } from './vehicles/vehicle-store';
import { WebhookStore } from './webhooks/webhook-store';

/** What all requests share. */
export interface Services {
  readonly users: UserStore;
  readonly sessions: SessionStore;
  readonly vehicles: VehicleStore;
  readonly rentals: RentalStore;
  readonly availability: AvailabilityFeed;
  readonly discounts: DiscountStore;
  readonly licences: LicenceStore;
  readonly textFields: TextFieldStore;
  readonly webhooks: WebhookStore;
  readonly rateLimits: RateLimits;
}

/** What resolvers, lookups and group providers get for each request. */
export interface Context extends Services {
  readonly loaders: Loaders;
  /** Null without a valid token. */
  readonly user: User | null;
  readonly token?: string;
  readonly acceptLanguage?: string;
  readonly timeZone: string;
  /** The client's day, as YYYY-MM-DD. */
  readonly today: string;
  /** The client's IP address. */
  readonly address: string;
}

/** What a transport knows of the client. */
interface Client {
  readonly authorization: unknown;
  readonly acceptLanguage: string | undefined;
  readonly timeZone?: string;
  /** Undefined once the client has disconnected. */
  readonly address: string | undefined;
}

/** The context of a field under `@auth` or `@Authorized`. */
export interface UserContext extends Context {
  readonly user: User;
  readonly token: string;
}

/** The second argument of a lookup or a group provider. */
export interface Tools<Given extends Context = Context> {
  readonly context: Given;
}

export function createServices(database: Database, availability: AvailabilityFeed): Services {
  return {
    users: new UserStore(database),
    sessions: new SessionStore(database),
    vehicles: new VehicleStore(database),
    rentals: new RentalStore(database),
    availability,
    discounts: new DiscountStore(database),
    licences: new LicenceStore(database),
    textFields: new TextFieldStore(database),
    webhooks: new WebhookStore(database),
    rateLimits: new RateLimits(),
  };
}

export async function createContext(
  services: Services,
  { authorization, acceptLanguage, timeZone: askedZone, address = '' }: Client,
): Promise<Context> {
  const token = typeof authorization === 'string' ? /^Bearer +(\S+)$/i.exec(authorization)?.[1] : undefined;
  const user = token === undefined ? null : await services.sessions.userOf(token);
  const timeZone = knownZoneOrUtc(askedZone);
  const loaders = createLoaders(services.vehicles, services.discounts);
  return { ...services, loaders, user, token, acceptLanguage, timeZone, today: todayIn(timeZone), address };
}
