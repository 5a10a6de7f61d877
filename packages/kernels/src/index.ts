export { type Bzip2Fault, inflateBzip2 } from './bzip2.ts';
export { type Scratch, withScratch } from './scratch.ts';
