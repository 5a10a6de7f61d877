// Bundles the HTML page's script and style, embedded as text so that tests and the bundle load them alike.
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const PLUGIN = 'plugins/html';

async function bundled(file) {
  const { outputFiles } = await build({
    entryPoints: [`${PLUGIN}/browser/${file}`],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'warning',
  });
  return JSON.stringify(outputFiles[0].text);
}

export async function bundlePage() {
  const [script, style] = await Promise.all(['main.ts', 'page.css'].map(bundled));
  mkdirSync(`${PLUGIN}/generated`, { recursive: true });
  writeFileSync(
    `${PLUGIN}/generated/assets.ts`,
    `export const SCRIPT: string = ${script};\nexport const STYLE: string = ${style};\n`,
  );
}
