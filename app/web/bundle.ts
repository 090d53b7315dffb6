import { basename } from 'node:path';
import { build } from 'esbuild';
import { Router } from 'express';

interface Page {
  /** Where `entryPoints` are resolved from. */
  readonly folder: string;
  /** Each file to serve, by its name without the extension. */
  readonly entryPoints: Readonly<Record<string, string>>;
  /** Builds modules, with a file of its own for each `import()`. */
  readonly splitting?: boolean;
  /** What the Content-Security-Policy allows besides the page's own origin. */
  readonly alsoAllows?: Readonly<Partial<Record<(typeof KINDS)[number], string>>>;
}

const KINDS = ['script', 'style', 'font', 'img', 'connect'] as const;

/** Bundles a page in memory, and serves its files, with `index.html` at `/`. */
export async function serveBundle({ folder, entryPoints, splitting, alsoAllows }: Page): Promise<Router> {
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints,
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file', '.ttf': 'file' },
    define: { 'process.env.NODE_ENV': '"production"' },
    target: 'es2022',
    bundle: true,
    splitting,
    format: splitting ? 'esm' : 'iife',
    minify: true,
    outdir: folder,
    write: false,
  });
  const headers = {
    'content-security-policy': policyOf(alsoAllows),
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    // The names stay the same from one version to the next, so browsers must ask by ETag.
    'cache-control': 'no-cache',
  };
  const router = Router();
  for (const { path, contents, hash } of outputFiles) {
    const name = basename(path);
    const body = Buffer.from(contents);
    router.get(name === 'index.html' ? '/' : `/${name}`, (_request, response) => {
      response.set(headers).set('etag', `"${hash}"`).type(name).send(body);
    });
  }
  return router;
}

function policyOf(alsoAllows: Page['alsoAllows']): string {
  return [
    "default-src 'none'",
    ...KINDS.map((kind) => `${kind}-src 'self' ${alsoAllows?.[kind] ?? ''}`.trimEnd()),
    ...['base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`),
  ].join('; ');
}
