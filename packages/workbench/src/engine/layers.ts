// Fields and verdicts as the compact layers that the page paints.
import { classCodes, type Field, LAST_CLASS_CODE } from '@echosift/core';
import { assignClassColours, colourScale, UNCLASSIFIED_COLOUR } from '@echosift/drawing';
import { OUTCOME_COLOURS } from '@echosift/drawing/colours';
import type { ArmResult } from '@echosift/study/scans/arm-results';
import { markRemovedCodes } from '@echosift/study/scoring/truth';
import type { Layer } from '../protocol/answers.ts';

const LEVELS = 65_534;
const UNCLASSIFIED_CODE = 254;
const NO_CODE = 255;
const CLASS_LAYER = { unit: '', least: 0, step: 1 };

/** `name` chooses the colours. With `shows`, gates where that is 0 are left blank. */
export function packNumbers(name: string, field: Field, shows?: Uint8Array): Layer {
  const { values, unit } = field;
  let [least, greatest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let gate = 0; gate < values.length; gate++) {
    const value = values[gate];
    if (value < least && value > Number.NEGATIVE_INFINITY) least = value;
    if (value > greatest && value < Number.POSITIVE_INFINITY) greatest = value;
  }
  const step = greatest > least ? (greatest - least) / LEVELS : 1;
  const codes = new Uint16Array(values.length);
  // NaN and infinity become 0.
  for (let gate = 0; gate < values.length; gate++) codes[gate] = (values[gate] - least) / step + 1.5;
  if (shows) for (let gate = 0; gate < codes.length; gate++) codes[gate] *= shows[gate];
  const scale = colourScale(unit === 'dBZ' ? 'DBZH' : name, field);
  return { unit: unit === '1' ? '' : unit, least: Number.isFinite(least) ? least : 0, step, codes, scale };
}

/** Echo without a class is grey, under the name `rest`. Classes that no gate has are left out of the key. */
export function packClasses(field: Field, echo: Field | undefined, rest = 'not classified'): Layer {
  const codes = Uint8Array.from(classCodes(field));
  const echoValues = echo?.values;
  const isPresent = new Uint8Array(NO_CODE + 1);
  for (let gate = 0; gate < codes.length; gate++) {
    if (codes[gate] > LAST_CLASS_CODE)
      codes[gate] = echoValues && !Number.isNaN(echoValues[gate]) ? UNCLASSIFIED_CODE : NO_CODE;
    isPresent[codes[gate]] = 1;
  }
  const unclassified = { code: UNCLASSIFIED_CODE, name: rest, colour: UNCLASSIFIED_COLOUR };
  const classes = [...assignClassColours(field.classes ?? []), unclassified].filter(
    ({ code }) => isPresent[code],
  );
  return { ...CLASS_LAYER, codes, classes };
}

/** 1 at each gate that an arm removes. As in the scores, its cleaned reflectivity decides wherever it can. */
export function markRemoved({ classes, cleaned }: ArmResult, reflectivity: Field): Uint8Array {
  const zDbz = reflectivity.values;
  const isRemoved = new Uint8Array(zDbz.length);
  if (classes) {
    const [codes, isRemovedCode] = [classCodes(classes), markRemovedCodes(classes)];
    for (let gate = 0; gate < codes.length; gate++) isRemoved[gate] = isRemovedCode[codes[gate]];
  }
  const left = cleaned?.values ?? [];
  for (let gate = 0; gate < left.length; gate++)
    if (!Number.isNaN(zDbz[gate])) isRemoved[gate] = Number.isNaN(left[gate]) ? 1 : 0;
  return isRemoved;
}

/** Two verdicts on each gate where `where` has a value. `names` go with `OUTCOME_COLOURS`. */
export function packOutcomes(
  first: Uint8Array,
  second: Uint8Array,
  where: Field,
  names: readonly string[],
): Layer {
  const { values } = where;
  const codes = new Uint8Array(values.length);
  for (let gate = 0; gate < codes.length; gate++)
    codes[gate] = Number.isNaN(values[gate]) ? NO_CODE : 2 * first[gate] + second[gate];
  return {
    ...CLASS_LAYER,
    codes,
    classes: names.map((name, code) => ({ code, name, colour: OUTCOME_COLOURS[code] })),
  };
}
