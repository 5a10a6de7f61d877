import { defineReader, type Source } from '@echosift/core';
import { RAY_OPTIONS } from '@echosift/pulses/options';
import * as z from 'zod';
import { PACKET, packetOrder } from './layout.ts';

function startsWithPacket(source: Source): boolean {
  const start = source.read(0, PACKET.headBytes);
  return start.length === PACKET.headBytes && !!packetOrder(new DataView(start.buffer, start.byteOffset), 0);
}

export const iwrfReader = defineReader({
  name: 'read/iwrf',
  description: 'IWRF time series (I/Q), in all five encodings and either byte order.',
  citation: 'The IWRF time series format of NCAR and CSU-CHILL, as defined in LROSE (iwrf_data.h)',
  options: RAY_OPTIONS.extend({
    compressed: z
      .boolean()
      .optional()
      .describe('The samples of a long coded pulse have been compressed already.'),
  }),
  recognises: startsWithPacket,
  open: async (source, options, report) => (await import('./recording.ts')).openIwrf(source, options, report),
});
