// The page's script. tools/bundle-page.mjs makes one text of it.
import type { ShownSweep } from '../src/page/shown-sweep.ts';
import { chooser, make } from './dom.ts';
import { openSweep } from './open-sweep.ts';
import { Viewer } from './viewer.ts';

const sweeps: readonly ShownSweep[] = JSON.parse(document.getElementById('sweeps')?.textContent ?? '[]');
const stage = make('div', '');
const choice = chooser(
  'Sweep',
  sweeps.map(({ title }) => title),
  show,
);

let viewer: Viewer | undefined;

async function show(index: number): Promise<void> {
  const sweep = await openSweep(sweeps[index]);
  // Another may have been chosen while this one was unpacked.
  if (index !== choice.selectedIndex) return;
  viewer = new Viewer(sweep, viewer);
  stage.replaceChildren(viewer.element);
}

document.getElementById('viewer')?.append(choice, stage);
if (sweeps.length > 0) await show(0);
