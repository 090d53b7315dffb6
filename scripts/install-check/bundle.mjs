// Bundles and minifies a program for Node with one of the bundlers that are installed beside it.
// Usage: node bundle.mjs BUNDLER ENTRY OUTPUT [EXTERNAL...]
import { createRequire } from 'node:module';
import { basename, dirname } from 'node:path';
import { promisify } from 'node:util';

const [bundler, entry, outfile, ...externals] = process.argv.slice(2);
const load = createRequire(entry);
const isExternal = (id) => externals.some((name) => id === name || id.startsWith(`${name}/`));

const BUNDLERS = {
  esbuild: () =>
    load('esbuild').build({
      entryPoints: [entry],
      outfile,
      bundle: true,
      minify: true,
      platform: 'node',
      external: externals,
    }),

  async webpack() {
    const stats = await promisify(load('webpack'))({
      mode: 'production',
      target: 'node',
      entry,
      output: { path: dirname(outfile), filename: basename(outfile), asyncChunks: false },
      externals: ({ request }, done) => done(null, isExternal(request) ? `commonjs ${request}` : undefined),
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  },

  async rollup() {
    const minify = {
      renderChunk: (code) =>
        load('esbuild')
          .transform(code, { minify: true, format: 'cjs' })
          .then(({ code }) => code),
    };
    const bundle = await load('rollup').rollup({
      input: entry,
      external: isExternal,
      logLevel: 'silent',
      plugins: [
        load('@rollup/plugin-node-resolve').nodeResolve({ exportConditions: ['node'], preferBuiltins: true }),
        load('@rollup/plugin-commonjs')({ ignore: isExternal }),
        load('@rollup/plugin-json')(),
        minify,
      ],
    });
    await bundle.write({ file: outfile, format: 'cjs', inlineDynamicImports: true });
  },
};

await BUNDLERS[bundler]();
