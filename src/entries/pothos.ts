// Pothos has one build for `import` and one for `require`, each with its own list of plugins. So this file is built
// both ways, and is the only one that loads Pothos.
import SchemaBuilder, { BasePlugin } from '@pothos/core';
import '../integrations/pothos/options';
import { registerPlugin } from '../integrations/pothos/plugin';

const pluginName: 'verdict' = registerPlugin(SchemaBuilder, BasePlugin);

export default pluginName;
