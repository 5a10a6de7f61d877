// What a program needs to build a map.
export { encodeMap } from './file.ts';
export { isSameRadar, type Radar, radarLabel } from './map.ts';
export { EchoTally } from './tally.ts';
