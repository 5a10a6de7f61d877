import { freeName, type Sweep } from '@echosift/core';
import { FLAG_VARIABLE } from '../no-echo-flags.ts';

const MAX_NAME_LENGTH = 200;
/** The names that CfRadial and its readers use for other things. */
const RESERVED =
  /^(time(_(coverage|reference).*)?|range|azimuth|elevation|(lat|long|alt)itude|frequency|prt(_mode|_ratio)?|nyquist_velocity|fixed_angle|n_(points|samples)|string_length|sweep(_.*)?|ray_.*|radar_beam_width_.|antenna_transition|pulse_width|scan_rate|volume_number|(follow|polarization)_mode|primary_axis|(platform|instrument)_type)$/i;

/** A name that NetCDF and CfRadial allow, and that neither a variable written so far nor another field has. */
export function chooseVariableName(
  fieldName: string,
  fields: Sweep['fields'],
  used: readonly string[],
): string {
  const plain = fieldName
    .normalize()
    .replace(/[^\p{L}\d_.+-]/gu, '_')
    .slice(0, MAX_NAME_LENGTH);
  const isAllowed = /^[\p{L}\d]/u.test(plain) && !RESERVED.test(plain) && !FLAG_VARIABLE.test(plain);
  return freeName(isAllowed ? plain : `FIELD_${plain}`, {
    has: (other) => used.includes(other) || (other !== fieldName && fields.has(other)),
  });
}
