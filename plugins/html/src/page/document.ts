import { createHash } from 'node:crypto';
import { element } from '@echosift/drawing';
import { SCRIPT, STYLE } from '../../generated/assets.ts';
import type { ShownSweep } from './shown-sweep.ts';
import { plain, section } from './tables.ts';

/** Plain text, but for `above` and `below`, which are sections made by this package. */
export interface Page {
  readonly title: string;
  readonly subtitle: string;
  readonly above?: readonly string[];
  readonly sweeps: readonly ShownSweep[];
  /** Says which sweeps are not shown. */
  readonly omission?: string;
  readonly below?: readonly string[];
  /** How the results were made. */
  readonly records: readonly { readonly title: string; readonly text: string }[];
  readonly software: string;
}

const HELP =
  'Point at a gate to read it, and click to hold it. Scroll to zoom, drag to move, double-click to see it all.';

/** One file that needs nothing else. Its policy lets it run its own script, and load nothing. */
export function pageHtml(page: Page): string {
  const { title, subtitle, above = [], below = [], sweeps, omission, software } = page;
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');
  const records = page.records
    .filter(({ text }) => text !== '')
    .map((record) => element('details', {}, plain('summary', record.title), plain('pre', record.text)));
  const viewer = sweeps.length > 0 ? element('div', { id: 'viewer' }) : '';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
${plain('title', title)}
<style>${STYLE}</style>
</head>
<body>
${element('header', {}, plain('h1', title), plain('p', subtitle, 'note'))}
${above.join('\n')}
${section('Sweeps', [viewer && HELP, omission].filter(Boolean).join(' '), viewer)}
${element('div', { class: 'columns' }, ...below)}
${section('How this was made', software, ...records)}
<script type="application/json" id="sweeps">${JSON.stringify(sweeps).replaceAll('<', '\\u003c')}</script>
<script type="module">${SCRIPT}</script>
</body>
</html>
`;
}
