import { defineComposite } from '../../engine/composite';
import { planCascade } from '../../engine/plan/cascade';

export const valid = defineComposite({
  name: 'valid',
  description: 'Validates a nested object, or each object in a list. With `groups`, it hands on only those.',
  cascades: true,
  options: {
    type: {
      type: 'string',
      fixed: true,
      description: "The nested type, outside a schema. Default: the object's class.",
    },
  },
  defaultOption: 'type',
  describe: () => 'The rules of its type apply.',
  compose: ({ options, namesGroups, memberOf }, site) =>
    planCascade(site, namesGroups ? site.groups.filter((group) => memberOf.has(group)) : site.cascaded, options.type),
});
