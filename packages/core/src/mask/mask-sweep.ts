import { markClasses, maskField } from '@echosift/gates';
import {
  classCodes,
  type Field,
  firstField,
  freeName,
  hasAnyValue,
  LAST_CLASS_CODE,
  relabelField,
  STANDARD_FIELDS,
} from '@echosift/model';
import type { ResultSweep } from '../contracts/writer.ts';
import type { Mask } from '../pipeline/plan.ts';

const ORIGINAL_ENDING = '_RAW';
/** Many files do not say that a field holds classes, flags or quality, so its name has to. */
const NOT_A_MOMENT = /^QIND(_|$)|CLASS|LABEL|(^|_)(FLAGS?|MASK|PID|HID)(_|$)/i;

/** The sweep with its moments masked. One that could not be classified is returned as it is. */
export function maskSweep(sweep: ResultSweep, mask: Mask): ResultSweep {
  const classes = sweep.outputs.includes(mask.by) ? sweep.fields.get(mask.by) : undefined;
  if (!classes?.classes) return sweep;
  const moments = new Map([...sweep.fields].filter(([name, field]) => isMasked(name, field, sweep, mask)));
  if (!hasAnyClass(classes) && hasEcho(sweep, moments)) return sweep;

  const isRemoved = markRemovedGates(classes);
  const fields = new Map(sweep.fields);
  for (const [name, field] of moments) {
    const { unit, description, periodDeg, sourceName, metadata, unusable } = field;
    const meta = { unit, description, periodDeg, sourceName, metadata, unusable };
    fields.set(name, maskField(field, meta, isRemoved, mask.as === 'no-echo'));
    if (mask.originals) fields.set(freeName(name + ORIGINAL_ENDING, fields), labelOriginal(name, field));
  }
  return { ...sweep, fields, maskedBy: mask.by, unmasked: sweep.unmasked ?? sweep.fields };
}

/** A gate without a class is removed too. */
function markRemovedGates(classes: Field): Uint8Array {
  const isRemovedCode = new Uint8Array(256).fill(1);
  for (const { code, removed } of classes.classes ?? []) isRemovedCode[code] = removed ? 1 : 0;
  return markClasses(classes, isRemovedCode);
}

/** A pipeline output is masked only if it has the standard name of a moment. Other outputs are diagnostics. */
function isMasked(name: string, field: Field, { fields, outputs }: ResultSweep, mask: Mask): boolean {
  const isIn = (names: readonly string[]): boolean =>
    names.some((listed) => listed.toLowerCase() === name.toLowerCase());
  if (field.classes || isIn(mask.except)) return false;
  if (isIn(mask.also)) return true;
  const isEarlierOriginal =
    name.endsWith(ORIGINAL_ENDING) && fields.has(name.slice(0, -ORIGINAL_ENDING.length));
  if (field.quality || isEarlierOriginal || NOT_A_MOMENT.test(name)) return false;
  return !outputs.includes(name) || Object.hasOwn(STANDARD_FIELDS, name);
}

function hasAnyClass(classes: Field): boolean {
  return classCodes(classes).some((code) => code <= LAST_CLASS_CODE);
}

/** Reflectivity is checked if the sweep has it, since a phase field may hold noise under a clear sky. */
function hasEcho(sweep: ResultSweep, moments: ReadonlyMap<string, Field>): boolean {
  const reflectivity = firstField(sweep, 'DBZH', 'DBTH');
  const fields = reflectivity ? [reflectivity] : [...moments.values()];
  return fields.some(hasAnyValue);
}

/** The file's name and attributes stay with the masked field, which takes the original's place. */
function labelOriginal(name: string, field: Field): Field {
  const description = `${field.description ?? name}, before masking`;
  return relabelField(field, { description, sourceName: undefined, metadata: undefined });
}
