import { listenForGestures } from '@echosift/drawing/browser/gestures';
import { paintPanels } from '@echosift/drawing/browser/paint';
import { computed, effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { LACKS_INPUTS, type Layer } from '../../src/protocol/answers.ts';
import { Swatch } from '../controls.tsx';
import { toCss, toWords } from '../format.ts';
import { activeTool, corners, cursor } from '../state/drawing.ts';
import { pictures, scan, showPicture } from '../state/place.ts';
import { isWaiting, soundView, view } from '../state/view.ts';
import { colourLayer, readLayer } from './layer.ts';
import { Markers, Outlines } from './overlay.tsx';
import { GESTURES, noteViewportChange, shownSweep, viewport, viewportChanges } from './viewport.ts';

/** While the user's text has a fault, the last good result stays in view. */
const isStale = computed(
  () => !!view.value?.arm.faults.length && !!shownSweep.value && soundView.value?.sweep === shownSweep.value,
);
const choices = computed(() => (isStale.value ? soundView : view).value?.choices ?? []);
const layers = computed(() =>
  pictures.value.map(
    (id) => view.value?.layers?.[id] ?? (isStale.value ? soundView.value?.layers?.[id] : undefined),
  ),
);

function Key({ layer: { classes, scale, unit } }: { layer: Layer }): JSX.Element {
  if (!scale)
    return (
      <>
        {classes?.map(({ name, colour }) => (
          <span key={name}>
            <Swatch colour={toCss(colour)} />
            {toWords(name)}
          </span>
        ))}
      </>
    );
  return (
    <>
      {scale.least}
      <b style={{ background: `linear-gradient(90deg,${scale.palette.map(toCss)})` }} />
      {`${scale.greatest} ${unit}`}
    </>
  );
}

function Reading({ layer }: { layer?: Layer }): JSX.Element {
  const gate = cursor.value ? viewport.gateAt(viewport.spotOf(...cursor.value)) : -1;
  return <span class="reading">{layer && gate >= 0 && readLayer(layer, gate)}</span>;
}

function describeAbsence(id: string): string {
  if (!view.value?.asked.pictures.includes(id)) return '';
  if (!view.value.sweep) return 'This scan cannot be shown.';
  if (view.value.arm.faults.length > 0) return 'Mend the fault to see this.';
  if (id === 'labels' || id === 'errors') return 'Label some regions of this sweep to see this.';
  const reason = view.value.notices.find(({ text }) => text.startsWith(LACKS_INPUTS))?.text;
  return reason && !id.startsWith('field:') ? reason : 'This sweep has no such field.';
}

function Panel({ place }: { place: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!canvas.current) return undefined;
    listenForGestures(canvas.current, viewport, GESTURES);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (place === 0 && contentRect.height > 0) viewport.aspect = contentRect.width / contentRect.height;
      noteViewportChange();
    });
    observer.observe(canvas.current);
    return () => observer.disconnect();
  }, [place]);
  const [id, layer] = [pictures.value[place], layers.value[place]];
  const title = choices.value.find((choice) => choice.id === id)?.title;
  return (
    <figure class="panel">
      <figcaption>
        <select
          aria-label={`Panel ${place + 1}`}
          value={id}
          onChange={(event) => showPicture(place, event.currentTarget.value)}
        >
          {title === undefined && <option value={id}>{id.replace(/^\w+:/, '')}</option>}
          {[...new Set(choices.value.map(({ group }) => group))].map((group) => (
            <optgroup key={group} label={group}>
              {choices.value
                .filter((choice) => choice.group === group)
                .map((choice) => (
                  <option key={choice.id} value={choice.id}>
                    {choice.title}
                  </option>
                ))}
            </optgroup>
          ))}
        </select>
        <Reading layer={layer} />
      </figcaption>
      <div class="frame">
        <canvas
          ref={canvas}
          aria-label={`${title ?? 'Picture'}. Arrow keys point, Enter clicks, plus and minus zoom.`}
        />
        {layer ? <Outlines /> : <p class="absent">{describeAbsence(id)}</p>}
        <Markers />
      </div>
      <div class="key">{layer && <Key layer={layer} />}</div>
    </figure>
  );
}

/** The linked panels of the present view. They are busy until they show the latest work. */
export function Panels(): JSX.Element {
  const grid = useRef<HTMLDivElement>(null);
  const painted = useRef<readonly unknown[]>([]);
  function paintSoon(): () => void {
    const [shown, isBusy] = [layers.value, isWaiting.value];
    const sources = [viewportChanges.value, shown.length, ...shown];
    if (isBusy) grid.current?.setAttribute('aria-busy', 'true');
    const frame = requestAnimationFrame(() => {
      const canvases = [...(grid.current?.querySelectorAll('canvas') ?? [])];
      const panels = canvases.map((canvas, place) => ({
        canvas,
        colouring: shown[place] && colourLayer(shown[place]),
      }));
      if (sources.some((source, place) => source !== painted.current[place])) paintPanels(viewport, panels);
      painted.current = sources;
      grid.current?.setAttribute('aria-busy', String(isBusy));
    });
    return () => cancelAnimationFrame(frame);
  }
  // `useSignalEffect` would wait a frame before it even asked for one.
  useLayoutEffect(() => effect(paintSoon), []);
  return (
    <div
      ref={grid}
      class={`panels ${shownSweep.value ? viewport.plane : ''}`}
      data-count={pictures.value.length}
      data-tool={activeTool.value}
      data-stale={isStale.value || view.value?.asked.scan !== scan.value.id}
      onPointerLeave={() => {
        if (corners.value.length === 0) cursor.value = undefined;
      }}
    >
      {pictures.value.map((_, place) => (
        <Panel key={place} place={place} />
      ))}
    </div>
  );
}
