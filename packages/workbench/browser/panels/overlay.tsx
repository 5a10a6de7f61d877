import type { Geometry } from '@echosift/core';
import { type BeamPlace, projectBeamPlace } from '@echosift/drawing/projection';
import type { Region } from '@echosift/regions';
import type { JSX } from 'preact';
import { findLabelColour } from '../format.ts';
import { cursor, labelClass, type Point, selectedRegion, sketch } from '../state/drawing.ts';
import { heldPoint, tab } from '../state/place.ts';
import { getRegions } from '../state/work.ts';
import { shownSweep, viewport, viewportChanges } from './viewport.ts';

const ARC_POINTS = 90;
/** In a much smaller box, browsers round the outlines visibly. */
const BOX = 1000;

/** A polygon is drawn whole, even if other limits cut it. The picture "Labels" has the gates themselves. */
function traceRegion(region: Partial<Region>, geometry: Geometry): readonly Point[] {
  const { plane, extent } = viewport;
  if (region.polygonKm) return plane === 'map' ? region.polygonKm : [];
  const lastM = geometry.firstGateM + geometry.gateCount * geometry.gateSpacingM;
  const [nearKm, farKm] = (region.rangeM ?? [0, lastM]).map((rangeM) => Math.min(rangeM, lastM) / 1000);
  if (plane === 'time')
    return [
      [extent.left, nearKm],
      [extent.right, nearKm],
      [extent.right, farKm],
      [extent.left, farKm],
    ];
  const [fromDeg, toDeg] =
    plane === 'map' ? (region.azimuthDeg ?? [0, 360]) : (region.elevationDeg ?? [0, 180]);
  const widthDeg = toDeg >= fromDeg ? toDeg - fromDeg : toDeg - fromDeg + 360;
  const arc = (rangeKm: number): BeamPlace[] =>
    Array.from({ length: ARC_POINTS + 1 }, (_, place) => [
      fromDeg + (widthDeg * place) / ARC_POINTS,
      rangeKm,
    ]);
  return [...arc(nearKm), ...arc(farKm).reverse()].map((place) => projectBeamPlace(geometry, place));
}

function holdsOn(
  { sweeps, elevationDeg }: Region,
  index: number,
  { mode, fixedAngleDeg }: Geometry,
): boolean {
  const isAtElevation =
    mode !== 'ppi' || !elevationDeg || (fixedAngleDeg >= elevationDeg[0] && fixedAngleDeg <= elevationDeg[1]);
  return (sweeps?.includes(index) ?? true) && isAtElevation;
}

function Outline(props: { points: readonly Point[]; label: string; kind: string }): JSX.Element {
  // A polygon's props stay the same while the view moves, and would not redraw it.
  void viewportChanges.value;
  const points = props.points
    .map((point) =>
      viewport
        .spotOf(...point)
        .map((share) => BOX * share)
        .join(),
    )
    .join(' ');
  return (
    <g class={`outline ${props.kind}`} style={{ color: findLabelColour(props.label) }}>
      <polygon class="halo" points={points} />
      <polygon points={points} />
    </g>
  );
}

/** The outlines of the regions, over a panel. */
export function Outlines(): JSX.Element | null {
  void viewportChanges.value;
  if (!shownSweep.value) return null;
  const { scan, index, geometry } = shownSweep.value;
  return (
    <svg class="overlay" viewBox={`0 0 ${BOX} ${BOX}`} preserveAspectRatio="none" aria-hidden="true">
      {getRegions(scan).map(
        (region, place) =>
          holdsOn(region, index, geometry) && (
            <Outline
              key={place}
              points={traceRegion(region, geometry)}
              label={region.class}
              kind={tab.value === 'Label' && place === selectedRegion.value ? 'selected' : ''}
            />
          ),
      )}
      {sketch.value && (
        <Outline points={traceRegion(sketch.value, geometry)} label={labelClass.value} kind="sketch" />
      )}
    </svg>
  );
}

/** The cursor, which all panels share, and the gate that is explained. */
export function Markers(): JSX.Element {
  void viewportChanges.value;
  const mark = (point: Point | undefined, kind: string): JSX.Element | undefined => {
    const [across, down] = point ? viewport.spotOf(...point) : [];
    return across === undefined || down === undefined ? undefined : (
      <div class={`marker ${kind}`} style={{ left: `${100 * across}%`, top: `${100 * down}%` }} />
    );
  };
  return (
    <>
      {mark(cursor.value, 'cursor')}
      {mark(heldPoint.value, 'held')}
    </>
  );
}
