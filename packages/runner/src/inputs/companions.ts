// The public NEXRAD Level II archive keeps other files among its volumes.
import { basename, dirname } from 'node:path';
import type { FoundFile } from './find-files.ts';

const VOLUME = /^([A-Z\d]{4})(\d{8})_(\d{6})(_V\d\d)?(\.(gz|bz2|Z))?$/;
const MODEL_DATA = /^[A-Z\d]{4}\d{8}_\d{6}(_V\d\d)?_MDM(\.\w+)?$/;
const HOURLY_BUNDLE = /^NWS_NEXRAD_NXL2\w\w_([A-Z\d]{4})_(\d{14})_(\d{14})\.tar(\.\w+)?$/;

/** The files that a folder or a prefix holds but that are not to be read, each with the reason. */
export function findCompanions(files: readonly FoundFile[]): Map<FoundFile, string> {
  const timesByRadar = new Map<string, string[]>();
  for (const { path } of files) {
    const [, radar, date, time] = VOLUME.exec(basename(path)) ?? [];
    const key = `${dirname(path)} ${radar}`;
    if (radar && !timesByRadar.get(key)?.push(date + time)) timesByRadar.set(key, [date + time]);
  }
  const reasons = new Map<FoundFile, string>();
  for (const file of files.filter(({ wasNamed }) => !wasNamed)) {
    const name = basename(file.path);
    const [, radar, start, end] = HOURLY_BUNDLE.exec(name) ?? [];
    const times = radar ? timesByRadar.get(`${dirname(file.path)} ${radar}`) : undefined;
    if (MODEL_DATA.test(name)) reasons.set(file, 'it holds model data, not a scan');
    else if (times?.some((time) => time >= start && time <= end)) {
      reasons.set(file, 'the volumes of its hours lie beside it; name it as an input to read it');
    }
  }
  return reasons;
}
