/** Libraries that few rules need, and that would add half to the time it takes to import the engine. */
const LIBRARIES = /^(@eslint-community\/regexpp|color-name|i18n-iso-countries\/.*|ibantools|ipaddr\.js|validator\/.*)$/;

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
