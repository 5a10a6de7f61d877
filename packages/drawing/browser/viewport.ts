import type { Geometry } from '@echosift/model';
import {
  choosePlane,
  createGateFinder,
  type Extent,
  type GateFinder,
  type Plane,
} from '../src/projection.ts';

/** Shares of a panel's width and height, from its top left corner. */
export type Spot = readonly [across: number, down: number];

const MAX_ZOOM = 400;
const UNIT_SQUARE: Extent = { left: -1, right: 1, bottom: -1, top: 1 };

/** The part of a sweep that all panels show. */
export class Viewport {
  plane: Plane = 'map';
  /** The panels' width over their height. */
  aspect = 1;
  private whole = UNIT_SQUARE;
  /** Absent until the user zooms or drags. */
  private chosen?: Extent;
  private finder: GateFinder = () => -1;
  private lastGates?: { readonly key: string; readonly gates: Int32Array };

  /** The zoom and place hold, unless the sweep lies in another kind of plane. */
  showSweep(geometry: Geometry, whole: Extent): void {
    if (choosePlane(geometry) !== this.plane) this.chosen = undefined;
    this.plane = choosePlane(geometry);
    this.finder = createGateFinder(geometry);
    this.whole = whole;
    this.lastGates = undefined;
  }

  /** A map is widened or heightened to the panels' shape, so that its circles stay round. */
  get extent(): Extent {
    const { left, right, bottom, top } = this.chosen ?? this.whole;
    const spare = this.plane === 'map' ? (right - left) / 2 : 0;
    const [x, y] = [spare * Math.max(0, this.aspect - 1), spare * Math.max(0, 1 / this.aspect - 1)];
    return { left: left - x, right: right + x, bottom: bottom - y, top: top + y };
  }

  /** -1 where there is no gate. */
  gateAt(spot: Spot): number {
    return this.finder(...this.pointAt(spot));
  }

  pointAt([across, down]: Spot): [x: number, y: number] {
    const { left, right, bottom, top } = this.extent;
    return [left + across * (right - left), top - down * (top - bottom)];
  }

  spotOf(x: number, y: number): Spot {
    const { left, right, bottom, top } = this.extent;
    return [(x - left) / (right - left), (top - y) / (top - bottom)];
  }

  /** The gate under each pixel, row by row. It is worked out again only when the view has moved. */
  findGates(width: number, height: number): Int32Array {
    const { left, right, bottom, top } = this.extent;
    const key = [width, height, left, right, bottom, top].join();
    if (this.lastGates?.key === key) return this.lastGates.gates;
    const gates = new Int32Array(width * height);
    for (let row = 0; row < height; row++) {
      const y = top - ((row + 0.5) / height) * (top - bottom);
      for (let column = 0; column < width; column++)
        gates[row * width + column] = this.finder(left + ((column + 0.5) / width) * (right - left), y);
    }
    this.lastGates = { key, gates };
    return gates;
  }

  /** What lies under `spot` stays there. */
  zoom(spot: Spot, factor: number): void {
    const { left, right, bottom, top } = this.chosen ?? this.whole;
    const zoom = (this.whole.right - this.whole.left) / (right - left);
    const shrink = zoom / Math.max(Math.min(0.5, zoom), Math.min(MAX_ZOOM, zoom * factor));
    const [x, y] = this.pointAt(spot);
    this.chosen = {
      left: x + (left - x) * shrink,
      right: x + (right - x) * shrink,
      bottom: y + (bottom - y) * shrink,
      top: y + (top - y) * shrink,
    };
  }

  drag(from: Spot, to: Spot): void {
    const [[fromX, fromY], [toX, toY]] = [this.pointAt(from), this.pointAt(to)];
    const [x, y] = [fromX - toX, fromY - toY];
    const { left, right, bottom, top } = this.chosen ?? this.whole;
    this.chosen = { left: left + x, right: right + x, bottom: bottom + y, top: top + y };
  }

  reset(): void {
    this.chosen = undefined;
  }
}
