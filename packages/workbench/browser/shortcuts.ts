import { listScans, listSweeps, stepThrough } from './header.tsx';
import { corners, removeRegion, selectedRegion } from './state/drawing.ts';
import { heldPoint, TABS, tab } from './state/place.ts';
import { redo, undo } from './state/work.ts';

const TYPED_IN = 'input:not([type=range], [type=checkbox]), .cm-editor';

function findAction({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): (() => void) | undefined {
  // Some keyboards type brackets with AltGr, which counts as Ctrl.
  if (!metaKey && (key === '[' || key === ']')) return () => stepThrough(listSweeps(), key === '[' ? -1 : 1);
  if (ctrlKey || metaKey) return { z: shiftKey ? redo : undo, y: redo }[key.toLowerCase()];
  if (key === ',' || key === '.') return () => stepThrough(listScans(), key === ',' ? -1 : 1);
  const [view, selected] = [TABS[Number(key) - 1], selectedRegion.value];
  if (key === 'Delete' && tab.value === 'Label' && selected !== undefined)
    return () => removeRegion(selected);
  if (key === 'Escape')
    return () => {
      [corners.value, heldPoint.value] = [[], undefined];
    };
  return (
    view &&
    (() => {
      tab.value = view;
    })
  );
}

/** Keys that work anywhere but in a text. */
export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const action =
      event.target instanceof Element && event.target.closest(TYPED_IN) ? undefined : findAction(event);
    if (action) event.preventDefault();
    action?.();
  });
}
