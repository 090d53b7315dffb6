import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { Router } from 'express';

const SOURCE = join(__dirname, 'page');

const HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    ...['script', 'style', 'font', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
    ...['base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`),
  ].join('; '),
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  // The names stay the same from one version to the next, so browsers must ask by ETag.
  'cache-control': 'no-cache',
};

/** Bundles the booking page in memory, and serves it at `/`. */
export async function bookingPage(): Promise<Router> {
  const { outputFiles } = await build({
    entryPoints: ['index.html', 'icon.svg', 'main.tsx', 'styles/styles.css'].map((name) => join(SOURCE, name)),
    entryNames: '[name]',
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
    define: { 'process.env.NODE_ENV': '"production"' },
    target: 'es2022',
    bundle: true,
    minify: true,
    outdir: SOURCE,
    write: false,
  });
  const router = Router();
  for (const { path, contents } of outputFiles) {
    const name = basename(path);
    const body = Buffer.from(contents);
    router.get(name === 'index.html' ? '/' : `/${name}`, (_request, response) => {
      response.set(HEADERS).type(name).send(body);
    });
  }
  return router;
}
