// What PNG pictures and HTML pages share. The PNG encoder is a separate entry, because it is slow to load.
export { assignClassColours, type ClassColour, type Rgb, UNCLASSIFIED_COLOUR } from './colours.ts';
export { findEchoExtent } from './extent.ts';
export {
  choosePlane,
  createGateFinder,
  type Extent,
  type GateFinder,
  isVertical,
  type Plane,
} from './projection.ts';
export { type ColourScale, colourIndex, colourScale, fieldTitle, PALETTE_SIZE } from './scales.ts';
export { axisTicks, element, escapeMarkup, text, tickLabel } from './svg.ts';
export { describeSweepAngle } from './sweep-angle.ts';
