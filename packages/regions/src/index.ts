// Regions files: sectors and polygons whose kind of echo is known. ./format.ts writes them.
export * from './parse.ts';
export * from './rasterise.ts';
export * from './region.ts';
