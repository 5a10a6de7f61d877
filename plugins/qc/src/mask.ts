import {
  classCodes,
  defineStep,
  type EchoClass,
  type Field,
  type Gates,
  lazyField,
  type Packing,
  packingOf,
  port,
  spareCodes,
  suggest,
} from '@echosift/core';
import * as z from 'zod';
import { classTable } from './class-table.ts';

export const mask = defineStep({
  name: 'qc/mask',
  description: 'A copy of a field without the gates of some classes.',
  example: `
clean:
  use: qc/mask
  in: { field: read.DBZH, classes: classify.class }
  with: { as: no-echo }`,
  options: z.strictObject({
    remove: z
      .array(z.string())
      .optional()
      .describe('The classes to take out. By default, those that the classifier marks as removed.'),
    as: z
      .enum(['not-measured', 'no-echo'])
      .default('not-measured')
      .describe('What a removed gate becomes. Rain may lie under clutter, so by default it is unknown.'),
  }),
  inputs: { field: port.field(), classes: port.classes() },
  outputs: { field: port.like('field') },
  run({ field, classes }, options) {
    const isRemoved = classTable(selectClasses(classes.classes ?? [], options.remove));
    const { unit, periodDeg, metadata, description = 'Field' } = field;
    const meta = {
      unit,
      periodDeg,
      metadata,
      classes: field.classes,
      description: `${description}, cleaned`,
    };
    const asNoEcho = options.as === 'no-echo';
    const codes = classCodes(classes);
    const masked =
      maskCodes(packingOf(field), codes, isRemoved, asNoEcho) ??
      maskValues(field, codes, isRemoved, asNoEcho);
    return { field: lazyField(meta, () => masked) };
  },
});

function selectClasses(classes: readonly EchoClass[], names?: readonly string[]): EchoClass[] {
  if (!names) return classes.filter(({ removed }) => removed);
  return names.map((name) => {
    const found = classes.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (found) return found;
    const known = classes.map((each) => each.name);
    throw new Error(`there is no class "${name}" to remove. ${suggest(name, known)}`);
  });
}

/** Keeps a packed field packed, so that it is written as small and as exactly as its source. */
function maskCodes(
  packing: Packing | undefined,
  gateClasses: Uint8Array,
  isRemoved: Uint8Array,
  asNoEcho: boolean,
): Packing | undefined {
  if (!packing) return undefined;
  const { noEchoCode, notMeasuredCode } = packing;
  if (noEchoCode === notMeasuredCode) return undefined;
  const removedCode = (asNoEcho ? noEchoCode : notMeasuredCode) ?? spareCodes(packing).at(-1);
  if (removedCode === undefined) return undefined;
  const codes = copyCodes(packing.codes);
  for (let gate = 0; gate < codes.length; gate++) {
    if (!isRemoved[gateClasses[gate]]) continue;
    if (codes[gate] !== noEchoCode && codes[gate] !== notMeasuredCode) codes[gate] = removedCode;
  }
  return { ...packing, codes, [asNoEcho ? 'noEchoCode' : 'notMeasuredCode']: removedCode };
}

function maskValues(field: Field, gateClasses: Uint8Array, isRemoved: Uint8Array, asNoEcho: boolean): Gates {
  const values = field.values.slice();
  const noEcho = asNoEcho ? (field.noEcho?.slice() ?? new Uint8Array(values.length)) : field.noEcho;
  for (let gate = 0; gate < values.length; gate++) {
    if (!isRemoved[gateClasses[gate]] || Number.isNaN(values[gate])) continue;
    values[gate] = Number.NaN;
    if (asNoEcho && noEcho) noEcho[gate] = 1;
  }
  return { values, noEcho };
}

/** A Buffer's own `slice` returns a view, not a copy. */
function copyCodes<Codes extends Packing['codes']>(codes: Codes): Codes {
  return Uint8Array.prototype.slice.call(codes) as Codes;
}
