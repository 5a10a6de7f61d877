// The page, for the writer and for `compare`. It is loaded on first use.
export { type Page, pageHtml } from './document.ts';
export { Gallery } from './gallery.ts';
export { packSweep, type SweepContent } from './pack-sweep.ts';
export { type RocCurve, rocSection } from './roc-chart.ts';
export type { ShownSweep } from './shown-sweep.ts';
export { findingsSection, type Table, tableSection } from './tables.ts';
