import type { GraphQLResolveInfo } from 'graphql';
import type { UserContext } from '../context';
import { settleRace } from '../races';
import type { Upload } from '../uploads';
import type { Licence } from './licence-store';

interface LicenceInput {
  country: string;
  expiresOn: string;
  number?: string | null;
  scan?: Upload | null;
}

export const licenceResolvers = {
  Query: {
    myLicence: (_root: unknown, _args: unknown, { licences, user }: UserContext): Promise<Licence | undefined> =>
      licences.ofUser(user.id),
  },
  Mutation: {
    async submitLicence(
      _root: unknown,
      { input }: { input: LicenceInput },
      context: UserContext,
      info: GraphQLResolveInfo,
    ): Promise<Licence> {
      const { country, expiresOn, number = null } = input;
      const scan = input.scan ? Buffer.from(await (await input.scan).arrayBuffer()) : null;
      const write = context.licences.put({ userId: context.user.id, country, expiresOn, number, scan });
      return settleRace(write, { taken: { licences_number_unique: 'input.number' } }, { context, info });
    },
  },
  Licence: {
    scan: ({ scan }: Licence): string | null => scan && Buffer.from(scan).toString('base64'),
  },
};
