// What the page's script is given: plain JSON.
import type { Geometry } from '@echosift/core';
import type { ClassColour, ColourScale, Extent } from '@echosift/drawing';

/**
 * A field, rounded for showing. With `classes`, its codes are theirs. Otherwise code 0 is a gate without
 * a value, and code `c` is `least + (c - 1) * step`.
 */
export interface Layer {
  readonly name: string;
  readonly unit: string;
  readonly least: number;
  readonly step: number;
  /** Base64 of the deflated low bytes of all codes, then their high bytes if any code needs one. */
  readonly codes: string;
  readonly classes?: readonly ClassColour[];
  readonly scale?: ColourScale;
}

/** Its numbers are places among the sweep's layers. */
export interface ShownArm {
  readonly name: string;
  readonly classes: number;
  readonly scores: readonly number[];
}

type RayArray = 'azimuthDeg' | 'elevationDeg' | 'timeMs';

export interface ShownSweep {
  readonly title: string;
  readonly geometry: Omit<Geometry, RayArray> & Readonly<Record<RayArray, readonly number[]>>;
  readonly extent: Extent;
  readonly layers: readonly Layer[];
  /** Reflectivity first, then the arms' inputs and any other fields. */
  readonly fields: readonly number[];
  readonly labels?: number;
  readonly arms: readonly ShownArm[];
}
