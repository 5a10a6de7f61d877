// ODIM 2.4 changed several attributes to SI units or dBm. The list is that of BALTRAD's RAVE
// (rave_attribute_table.c), with the range of an RHI and `rstart` added.

export const FIRST_VERSION_IN_SI = 2.4;

interface UnitChange {
  toSi(older: number): number;
  toOlder(si: number): number;
}

const scaleBy = (factor: number): UnitChange => ({
  toSi: (older) => older * factor,
  toOlder: (si) => si / factor,
});

/** Files of every version use either unit, so the size of the number decides which it is. */
const scaleBySize = (factor: number, isSi: (stated: number) => boolean): UnitChange => ({
  toSi: (stated) => (isSi(stated) ? stated : stated * factor),
  toOlder: (stated) => (isSi(stated) ? stated / factor : stated),
});

const KM_TO_M = scaleBy(1000);
/** Zero stands for an unknown power in both. */
const KW_TO_DBM: UnitChange = {
  toSi: (kw) => (kw > 0 ? 60 + 10 * Math.log10(kw) : kw),
  toOlder: (dbm) => (dbm > 0 ? 10 ** ((dbm - 60) / 10) : dbm),
};

export const PULSE_WIDTH: UnitChange = scaleBySize(1e-6, (stated) => stated < 1e-3);
export const BANDWIDTH: UnitChange = scaleBySize(1e6, (stated) => stated > 1e3);

/** By path, in lower case. */
export const UNIT_CHANGES: ReadonlyMap<string, UnitChange> = new Map([
  ['where/rstart', KM_TO_M],
  ['where/range', KM_TO_M],
  ['how/minrange', KM_TO_M],
  ['how/maxrange', KM_TO_M],
  ['how/radhoriz', KM_TO_M],
  ['how/melting_layer_top', KM_TO_M],
  ['how/melting_layer_top_a', KM_TO_M],
  ['how/melting_layer_bottom', KM_TO_M],
  ['how/melting_layer_bottom_a', KM_TO_M],
  ['how/gasattn', scaleBy(1e-3)],
  ['how/pulsewidth', PULSE_WIDTH],
  ['how/rxbandwidth', BANDWIDTH],
  ['how/nomtxpower', KW_TO_DBM],
  ['how/peakpwr', KW_TO_DBM],
  ['how/avgpwr', KW_TO_DBM],
  ['how/txpower', KW_TO_DBM],
]);

/** Quantities whose values are this many times larger from 2.4 on. */
export const QUANTITY_FACTORS: ReadonlyMap<string, number> = new Map([
  ['HGHT', 1000],
  ['MESH', 10],
]);

/** A file that states no version is older than 2.4. */
export const usesSi = (version: string | number | undefined): boolean =>
  Number(version) >= FIRST_VERSION_IN_SI;
