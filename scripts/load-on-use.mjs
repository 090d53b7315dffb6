/** Libraries that few rules and options need, and that would take longer to import than the package itself. */
const LIBRARIES =
  /^(@eslint-community\/regexpp|@graphql-tools\/utils|color-name|i18n-iso-countries\/.*|ibantools|ipaddr\.js|validator\/.*)$/;

function defer(code, [statement, name, library]) {
  const [interop = ''] = new RegExp(`^${name} = [\\w$.]*__toESM\\(${name}\\);$`, 'm').exec(code) ?? [];
  const load = `${name} = require("${library}"); ${interop}`;
  const standIn = `let ${name} = new Proxy({}, { get(_, key) { ${load} return ${name}[key]; } });`;
  return code.replace(interop, '').replace(statement, () => standIn);
}

/** In the CommonJS build, binds each of those libraries to a stand-in, which the library replaces at its first use. */
export const loadOnUse = {
  name: 'load-on-use',
  renderChunk: (code) =>
    [...code.matchAll(/^let (\w+) = require\("(.+)"\);$/gm)]
      .filter(([, , library]) => LIBRARIES.test(library))
      .reduce(defer, code),
};
