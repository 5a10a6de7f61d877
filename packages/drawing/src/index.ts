// What the picture and the page share. The PNG encoder is apart, as only some need its weight.
export { type ClassColour, classColours, type Rgb, UNCLASSIFIED_COLOUR } from './colours.ts';
export { echoExtent } from './extent.ts';
export { type Extent, type GateFinder, gateFinder, type Plane, planeOf } from './projection.ts';
export { type ColourScale, colourIndex, colourScale, fieldTitle, PALETTE_SIZE } from './scales.ts';
export { axisTicks, element, escapeMarkup, text, tickLabel } from './svg.ts';
