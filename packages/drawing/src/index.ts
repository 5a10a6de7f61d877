// What PNG pictures and HTML pages share. The PNG encoder is a separate entry, because it is slow to load.
export { type ClassColour, classColours, type Rgb, UNCLASSIFIED_COLOUR } from './colours.ts';
export { echoExtent } from './extent.ts';
export { type Extent, type GateFinder, gateFinder, isVertical, type Plane, planeOf } from './projection.ts';
export { type ColourScale, colourIndex, colourScale, fieldTitle, PALETTE_SIZE } from './scales.ts';
export { axisTicks, element, escapeMarkup, text, tickLabel } from './svg.ts';
export { describeSweepAngle } from './sweep-angle.ts';
