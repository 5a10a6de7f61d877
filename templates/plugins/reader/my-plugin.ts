import { createSweep, defineReader, InputError, z } from 'echosift';

const SIGNATURE = '{"sweeps"';

const FILE = z.object({
  sweeps: z.array(
    z.object({
      azimuthDeg: z.array(z.number()),
      elevationDeg: z.number(),
      gateSpacingM: z.number(),
      fields: z.record(
        z.string(),
        z.array(
          z
            .number()
            .nullable()
            .transform((value) => value ?? Number.NaN),
        ),
      ),
    }),
  ),
});

const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export default defineReader({
  name: 'read/my-plugin',
  description: 'Sweeps written as JSON.',
  recognises: (source) => text(source.read(0, SIGNATURE.length)) === SIGNATURE,
  open(source) {
    try {
      const { sweeps } = FILE.parse(JSON.parse(text(source.read(0, source.sizeBytes))));
      // For large files, make "sweeps" a generator: each is then read when its turn comes.
      return { info: { format: 'JSON', startTimeMs: 0 }, sweeps: sweeps.map(createSweep) };
    } catch (error) {
      throw new InputError(source.name, error instanceof z.ZodError ? z.prettifyError(error) : String(error));
    }
  },
});
