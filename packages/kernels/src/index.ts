export { type Scratch, withScratch } from './scratch.ts';
