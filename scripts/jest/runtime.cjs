// Jest's runtime, with two costs of its sandbox taken out. Each test file still gets fresh modules and fresh globals.
const { runInContext, Script } = require('node:vm');
const { default: Runtime } = require('jest-runtime');

/** Jest serves globals through a proxy, and constants of the same names bypass it. No test replaces one of these. */
const BIND_BUILT_INS = `const {
  Array, BigInt, Boolean, Error, JSON, Map, Math, Number, Object, Promise, Reflect, RegExp, Set, String, Symbol, WeakMap
} = globalThis;`;

/** Jest must compile a module itself to serve its `import()`. */
const DYNAMIC_IMPORT = /\bimport\s*\(/;

/** By file name. Jest would compile some hundreds of modules again for each test file. */
const compiled = new Map();

function compileOnce(code, filename, parameters) {
  if (compiled.get(filename)?.code !== code) {
    const script = new Script(`(function (${parameters}) {\n${code}\n})`, { filename, lineOffset: -1 });
    compiled.set(filename, { code, script });
  }
  return compiled.get(filename).script;
}

module.exports = class QuickRuntime extends Runtime {
  constructor(config, environment, resolver, transformer, cacheFS, coverage, ...others) {
    super(config, environment, resolver, transformer, cacheFS, coverage, ...others);
    runInContext(BIND_BUILT_INS, environment.getVmContext());
    // V8 reports coverage by position, which the wrapper in `compileOnce` would shift.
    if (coverage.collectCoverage && coverage.coverageProvider === 'v8') return;
    const { executor } = this;
    const compileAsJest = executor.compile.bind(executor);
    executor.compile = (code, filename) => {
      if (DYNAMIC_IMPORT.test(code)) return compileAsJest(code, filename);
      try {
        return compileOnce(code, filename, executor.injectedModuleParameters).runInContext(environment.getVmContext());
      } catch {
        // Jest explains a syntax error, and knows what to do with an ES module or a sandbox that is gone.
        return compileAsJest(code, filename);
      }
    };
  }
};
