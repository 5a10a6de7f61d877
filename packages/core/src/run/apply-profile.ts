import {
  asStandardField,
  type Band,
  bandOf,
  type Field,
  freeName,
  type IqSeries,
  nyquistVelocityMps,
  relabelField,
  rescaleField,
  type ScanInfo,
  SPEED_OF_LIGHT_MPS,
  STANDARD_FIELDS,
  type Sweep,
  withRadarIdentifiers,
} from '@echosift/model';
import type { Profile } from '../pipeline/schemas.ts';

const REFLECTIVITIES = ['DBZH', 'DBTH', 'DBZV', 'DBTV'];
const PHASES = ['PHIDP', 'UPHIDP'];
const VELOCITIES = ['VRADH', 'UVRADH', 'VRADV', 'VRADDH'];

function profileWavelengthM({ wavelength, frequency }: Profile): number | undefined {
  return wavelength ?? (frequency && SPEED_OF_LIGHT_MPS / frequency);
}

export function profileBand(profile: Profile | undefined): Band | undefined {
  return profile && (profile.band ?? bandOf(profileWavelengthM(profile)));
}

export function applyProfileToInfo(info: ScanInfo, profile: Profile): ScanInfo {
  const { name, site, source } = profile;
  return {
    ...(source ? withRadarIdentifiers(info, source) : info),
    radarName: name ?? info.radarName,
    site: site
      ? { latitudeDeg: site.latitude, longitudeDeg: site.longitude, altitudeM: site.altitude }
      : info.site,
    wavelengthM: profileWavelengthM(profile) ?? info.wavelengthM,
  };
}

/** The sweep with the profile's names for its fields. */
export function renameFields(sweep: Sweep, profile: Profile): Sweep {
  return { ...sweep, fields: applyFieldNames(sweep.fields, profile.fields ?? {}) };
}

/** The sweep with the profile's calibration and signs. */
export function applyProfileToSweep(sweep: Sweep, profile: Profile, info: ScanInfo): Sweep {
  if (!sweep.iq) return correctMoments(sweep, profile);
  const { wavelengthM } = info;
  const { prtS, instrument } = sweep;
  const nyquistMps =
    wavelengthM && prtS ? nyquistVelocityMps(wavelengthM, prtS, instrument?.prtRatio) : sweep.nyquistMps;
  return { ...sweep, nyquistMps, iq: calibrateIq(sweep.iq, profile) };
}

/** Applies the profile's offsets and signs. For I/Q this is called once the moments have been estimated. */
export function correctMoments(sweep: Sweep, { calibration, phase, velocity }: Profile): Sweep {
  const fields = new Map(sweep.fields);
  const correct = (names: readonly string[], change: (field: Field) => Field): void => {
    for (const [name, field] of fields) if (names.includes(name)) fields.set(name, change(field));
  };
  const { 'z-offset': zOffsetDb, 'zdr-offset': zdrOffsetDb } = calibration ?? {};
  if (zOffsetDb) correct(REFLECTIVITIES, (field) => rescaleField(field, 1, -zOffsetDb));
  if (zdrOffsetDb) correct(['ZDR', 'UZDR'], (field) => rescaleField(field, 1, -zdrOffsetDb));
  if (phase?.period) correct(PHASES, (field) => relabelField(field, { periodDeg: phase.period }));
  if (phase?.sign === -1) correct([...PHASES, 'KDP'], (field) => rescaleField(field, -1));
  if (velocity?.sign === -1) correct(VELOCITIES, (field) => rescaleField(field, -1));
  return { ...sweep, fields };
}

function calibrateIq(iq: IqSeries, { calibration: given = {} }: Profile): IqSeries {
  const { calibration } = iq;
  return {
    dualPolarisation: iq.dualPolarisation,
    withDwell: (ray, use, modes) => iq.withDwell(ray, use, modes),
    calibration: {
      ...calibration,
      noiseHDb: given['noise-h'] ?? calibration.noiseHDb,
      noiseVDb: given['noise-v'] ?? calibration.noiseVDb,
      baseHDbz: given['base-h'] ?? calibration.baseHDbz,
      baseVDbz: given['base-v'] ?? calibration.baseVDbz,
    },
  };
}

/** The name that a sweep has for the field that its file calls `fileName`. */
export function findByFileName(fields: Sweep['fields'], fileName: string): string | undefined {
  const entries = [...fields].map(([name, field]) => [name, field.sourceName ?? name]);
  const match =
    entries.find(([, inFile]) => inFile === fileName) ??
    entries.find(([, inFile]) => inFile.toLowerCase() === fileName.toLowerCase()) ??
    entries.find(([name]) => name === fileName);
  return match?.[0];
}

/**
 * If the profile gives a field's standard name to another field, the first one gets back its name in the file.
 */
function applyFieldNames(fields: Sweep['fields'], wanted: Readonly<Record<string, string>>): Sweep['fields'] {
  const renamed = new Map<string, Field>();
  const moved = new Set<string>();
  for (const [written, fileName] of Object.entries(wanted)) {
    const current = findByFileName(fields, fileName);
    const field = current === undefined ? undefined : fields.get(current);
    if (current === undefined || !field) continue;
    const name = Object.hasOwn(STANDARD_FIELDS, written.toUpperCase()) ? written.toUpperCase() : written;
    const labelled = relabelField(field, { sourceName: field.sourceName ?? current, description: undefined });
    renamed.set(name, Object.hasOwn(STANDARD_FIELDS, name) ? asStandardField(labelled, name) : labelled);
    moved.add(current);
  }
  const taken = {
    has: (name: string): boolean => renamed.has(name) || (fields.has(name) && !moved.has(name)),
  };
  for (const [name, field] of fields) {
    if (!moved.has(name))
      renamed.set(renamed.has(name) ? freeName(field.sourceName ?? name, taken) : name, field);
  }
  return renamed;
}
