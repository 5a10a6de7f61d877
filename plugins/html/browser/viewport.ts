import type { Geometry } from '@echosift/core';
import { type Extent, type GateFinder, gateFinder, type Plane, planeOf } from '@echosift/drawing/projection';

/** Shares of a panel's width and height, from its top left corner. */
export type Spot = readonly [across: number, down: number];

const MAX_ZOOM = 400;

/** The part of a sweep that all panels show. */
export class Viewport {
  readonly plane: Plane;
  extent: Extent;
  private readonly whole: Extent;
  private readonly finder: GateFinder;

  constructor(geometry: Geometry, whole: Extent) {
    this.plane = planeOf(geometry);
    this.finder = gateFinder(geometry);
    this.whole = whole;
    this.extent = whole;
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

  /** The gate under each pixel, row by row. */
  gatesOf(width: number, height: number): Int32Array {
    return new Int32Array(width * height).map((_, pixel) =>
      this.gateAt([((pixel % width) + 0.5) / width, (Math.floor(pixel / width) + 0.5) / height]),
    );
  }

  /** What lies under `spot` stays there. */
  zoom(spot: Spot, factor: number): void {
    const { left, right, bottom, top } = this.extent;
    const zoom = (this.whole.right - this.whole.left) / (right - left);
    const shrink = zoom / Math.max(0.5, Math.min(MAX_ZOOM, zoom * factor));
    const [x, y] = this.pointAt(spot);
    this.extent = {
      left: x + (left - x) * shrink,
      right: x + (right - x) * shrink,
      bottom: y + (bottom - y) * shrink,
      top: y + (top - y) * shrink,
    };
  }

  drag(from: Spot, to: Spot): void {
    const { left, right, bottom, top } = this.extent;
    const [x, y] = [(from[0] - to[0]) * (right - left), (to[1] - from[1]) * (top - bottom)];
    this.extent = { left: left + x, right: right + x, bottom: bottom + y, top: top + y };
  }

  reset(): void {
    this.extent = this.whole;
  }
}
