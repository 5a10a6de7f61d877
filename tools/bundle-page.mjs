// Bundles what runs in a browser. Each function returns the paths that went into its bundle.
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const PLUGIN = 'plugins/html';
const WORKBENCH = 'packages/workbench/browser';
const FOR_BROWSERS = { bundle: true, minify: true, format: 'esm', metafile: true, logLevel: 'warning' };

/** The HTML page's script and style are embedded as text, so that tests and the bundle load them alike. */
export async function bundlePage() {
  const results = await Promise.all(
    ['main.ts', 'page.css'].map((file) =>
      build({ ...FOR_BROWSERS, entryPoints: [`${PLUGIN}/browser/${file}`], write: false }),
    ),
  );
  const [script, style] = results.map(({ outputFiles }) => JSON.stringify(outputFiles[0].text));
  mkdirSync(`${PLUGIN}/generated`, { recursive: true });
  writeFileSync(
    `${PLUGIN}/generated/assets.ts`,
    `export const SCRIPT: string = ${script};\nexport const STYLE: string = ${style};\n`,
  );
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

/** The workbench's are files of their own, so that other commands do not load them. */
export async function bundleWorkbench(plugins) {
  const { metafile } = await build({
    ...FOR_BROWSERS,
    entryPoints: [
      { in: `${WORKBENCH}/main.tsx`, out: 'page' },
      { in: `${WORKBENCH}/styles/page.css`, out: 'page' },
    ],
    outdir: 'dist/workbench',
    plugins,
  });
  return Object.keys(metafile.inputs);
}
