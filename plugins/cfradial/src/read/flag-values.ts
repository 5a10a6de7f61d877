import { knownUnit } from '@echosift/core';
import type { Coding, Variable } from '@echosift/hdf5/read';
import { hasIntegerAttribute, holdsIntegers, unsignedSpan } from './coding.ts';

const NO_ECHO =
  /^value\s*<\s*noise|(below|under)[_ ]?(the[_ ])?(noise|thresh|detect|signal)|no[_ ]?(echo|signal)|undetect/i;
const NOT_MEASURED = /^(missing|no[_ ]?data|not[_ ]?(measured|scanned)|range[_ ]?fold)/i;

/**
 * The coding of a measured quantity whose `flag_values` reserve numbers for "below the noise" or "missing", and
 * otherwise undefined. A field of classes has no unit, and keeps its flags as classes.
 */
export function applyFlagValues(variable: Variable, coding: Coding): Coding | undefined {
  const { attributes } = variable;
  const flags = [...(attributes.numbers('flag_values') ?? [])];
  if (flags.length === 0 || (knownUnit(attributes.text('units') ?? '') ?? '1') === '1') return undefined;
  // Météo-France separates its meanings by semicolons, in an attribute called `flag_meanings_not-CF`.
  const listed =
    attributes.text(...attributes.names().filter((name) => name.startsWith('flag_meanings'))) ?? '';
  const meanings = listed.split(listed.includes(';') || flags.length === 1 ? /\s*;\s*/ : /\s+/);
  if (meanings.length !== flags.length) return undefined;
  const areUnpacked = holdsIntegers(variable.numbers(0, 0)) && !hasIntegerAttribute(variable, 'flag_values');
  const stored = flags.map((flag) =>
    areUnpacked
      ? Math.round((flag - coding.offset) / coding.gain)
      : flag + (flag < 0 ? unsignedSpan(variable) : 0),
  );
  const [noEcho, notMeasured] = [NO_ECHO, NOT_MEASURED].map((pattern) =>
    stored.filter((_, index) => pattern.test(meanings[index])),
  );
  if (noEcho.length + notMeasured.length === 0) return undefined;
  const [noEchoNumber, ...others] = new Set([
    ...(coding.noEcho === undefined ? [] : [coding.noEcho]),
    ...noEcho,
  ]);
  return { ...coding, noEcho: noEchoNumber, notMeasured: [...coding.notMeasured, ...notMeasured, ...others] };
}
