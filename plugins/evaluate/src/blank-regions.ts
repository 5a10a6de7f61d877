import {
  defineConfigurableStep,
  type Field,
  type Ports,
  port,
  type StepContext,
  type StepSetup,
  settingAt,
} from '@echosift/core';
import {
  parseRegions,
  parseRegionsFile,
  REGION_CLASSES,
  REGION_SCHEMA,
  type Region,
  rasteriseRegions,
  regionClassCode,
} from '@echosift/regions';
import * as z from 'zod';

const CLASS_OUTPUT = { classes: port.classes('Class of the region') };

export const blankRegions = defineConfigurableStep({
  name: 'qc/regions',
  description:
    'Blanks "field" in the regions that are not weather. With no input, it gives their classes as a flag.',
  example: `
blank:
  use: qc/regions
  in: { field: read.DBZH }
  with: { regions: [{ class: interference, azimuth: [68, 69] }] }`,
  options: z.strictObject({
    file: z.string().optional().describe('The path of a regions file.'),
    regions: z.array(REGION_SCHEMA).optional().describe('Regions, written as in such a file.'),
  }),
  configure(_options, setup) {
    const regions = collectRegions(setup);
    if (!regions) return undefined;
    const hasField = setup.wired.includes('field');
    const outputs: Ports = hasField ? { field: port.like('field'), ...CLASS_OUTPUT } : CLASS_OUTPUT;
    return {
      inputs: { field: hasField ? port.field() : port.optional(port.field()) },
      outputs,
      record: { regions },
      run({ field }: { field?: Field }, { geometry, sweepIndex = 0 }: StepContext) {
        const values = rasteriseRegions(regions, sweepIndex, geometry);
        const classes: Field = { values, classes: REGION_CLASSES, unit: '1' };
        return hasField && field ? { field: blankGates(field, values), classes } : { classes };
      },
    };
  },
});

/** The file's regions come first, so that those in the pipeline can overrule them. */
function collectRegions({ settings, faults, readSettings }: StepSetup): Region[] | undefined {
  const [path, list] = [settingAt(settings, 'file'), settingAt(settings, 'regions')];
  if (path.value === undefined && list.value === undefined)
    return faults.add(settings.at, 'qc/regions needs "file", "regions" or both');
  const document = path.value === undefined ? undefined : readSettings(path, 'regions');
  const fromFile = path.value === undefined ? [] : document && parseRegionsFile(document, faults)?.regions;
  const inline = list.value === undefined ? [] : parseRegions(list, faults);
  return fromFile && inline && [...fromFile, ...inline];
}

/** A blanked gate becomes "not measured", because rain may lie under the other echo. */
function blankGates(field: Field, codes: Float32Array): Field {
  const { unit, description, periodDeg, classes, noEcho } = field;
  const weatherCode = regionClassCode('weather');
  const values = field.values.slice();
  for (let gate = 0; gate < values.length; gate++)
    if (!Number.isNaN(codes[gate]) && codes[gate] !== weatherCode) values[gate] = Number.NaN;
  return { unit, description, periodDeg, classes, values, noEcho };
}
