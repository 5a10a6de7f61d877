import './supply-library.ts';

export * from './library.ts';
