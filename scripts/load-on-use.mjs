// In the CommonJS build, loads some libraries at their first use. Together they take longer to import than the package.
import { createRequire } from 'node:module';

/** Libraries that few rules and options need. */
export const RARELY_USED =
  /^(@eslint-community\/regexpp|@graphql-tools\/utils|color-name|i18n-iso-countries\/.*|ibantools|ipaddr\.js|punycode\/.*|validator\/.*)$/;

const STAND_IN = '\0on-use:';

/** Whether this import gets a stand-in. The stand-in's own `require` of the library stays external. */
export const needsStandIn = (id, importer) => RARELY_USED.test(id) && !importer?.startsWith(STAND_IN);

/** A module with a getter for each export of the library, and for `default` as TypeScript would import it. */
function standInFor(id) {
  const names = Object.keys(createRequire(import.meta.url)(id)).filter((name) => name !== 'default');
  return `
    let library;
    const load = () => (library ??= require(${JSON.stringify(id)}));
    const define = (name, get) => Object.defineProperty(module.exports, name, { enumerable: true, get });
    define('__esModule', () => true);
    define('default', () => (load().__esModule ? library.default : library));
    for (const name of ${JSON.stringify(names)}) define(name, () => load()[name]);`;
}

export const loadOnUse = {
  name: 'load-on-use',
  resolveId: (id, importer) => (needsStandIn(id, importer) ? `${STAND_IN}${id}.cjs` : null),
  load: (id) => (id.startsWith(STAND_IN) ? standInFor(id.slice(STAND_IN.length, -'.cjs'.length)) : null),
};
