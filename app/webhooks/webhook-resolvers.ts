import { GraphQLJSON } from 'graphql-scalars';
import type { Context } from '../context';
import type { NewWebhook, Webhook } from './webhook-store';

export const webhookResolvers = {
  JSON: GraphQLJSON,
  Query: {
    webhooks: (_root: unknown, _args: unknown, { webhooks }: Context): Promise<Webhook[]> => webhooks.list(),
  },
  Mutation: {
    createWebhook: (_root: unknown, { input }: { input: NewWebhook }, { webhooks }: Context): Promise<Webhook> =>
      webhooks.add(input),
  },
};
