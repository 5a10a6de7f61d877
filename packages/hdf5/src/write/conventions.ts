// The attributes that mean the same in each of our output formats.
import { type Field, type ScanInfo, statedPeriodDeg } from '@echosift/model';
import type { AttributesData } from './tree-data.ts';

/** The version of our output conventions. Raise it only when an earlier echosift would misread the file. */
const OUTPUT_FORMAT = 1;

interface Provenance {
  readonly software: string;
  readonly pipeline: string;
  readonly records: string;
  readonly inputs: readonly string[];
  readonly scanId?: string;
  readonly damage?: readonly string[];
}

/** Whether an input's attribute is the record of an earlier run, which must not pass for that of this one. */
export const isOwnAttribute = (name: string): boolean => /^echosift_/i.test(name);

/** What an earlier run found damaged is still lost, so it stays on record. */
export function buildProvenanceAttributes(provenance: Provenance, scan: ScanInfo): AttributesData {
  const { software, pipeline, records, inputs, scanId, damage = [] } = provenance;
  const earlierDamage = scan.attributes?.echosift_damage?.split('\n') ?? [];
  return {
    echosift_format: Int32Array.of(OUTPUT_FORMAT),
    echosift_version: software,
    echosift_inputs: inputs.join('\n') || undefined,
    echosift_scan: scanId,
    echosift_damage: [...new Set([...earlierDamage, ...damage])].join('\n') || undefined,
    echosift_pipeline: pipeline,
    echosift_rules: records || undefined,
  };
}

/** What `readFieldMeta` reads back. `Codes` is the type in which the classes are stored. */
export function buildFieldAttributes(
  field: Field,
  Codes: { from(codes: number[]): Int8Array | Uint8Array | Int16Array | Float32Array },
): AttributesData {
  const { classes, sourceName } = field;
  const words = (listed = classes): string | undefined =>
    listed?.map(({ name }) => name.replace(/\s+/g, '_')).join(' ') || undefined;
  return {
    source_name: sourceName,
    period: statedPeriodDeg(field),
    flag_values: classes && Codes.from(classes.map(({ code }) => code)),
    flag_meanings: words(),
    removed_classes: words(classes?.filter(({ removed }) => removed)),
  };
}
