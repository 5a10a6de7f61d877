import { InputError } from '@echosift/core';
import { type UnhandledMode, unhandledMode } from '@echosift/pulses';
import { CHANNEL_MODE, PHASE_MODE, POLARISATION_MODE, SENT_TOGETHER } from './layout.ts';
import type { Metadata } from './metadata.ts';

const ALTERNATING = 'alternating polarisation';
const STAGGERED = 'staggered PRT';

/** For each setting: its name in the format, and the codes that are not handled. */
const UNHANDLED = {
  channelMode: [
    'xmit_rcv_mode',
    {
      2: ALTERNATING,
      3: ALTERNATING,
      4: ALTERNATING,
      6: 'switched receivers',
      7: 'LDR mode',
      8: 'LDR mode',
      9: ALTERNATING,
    },
  ],
  polarisationMode: ['pol_mode', { 3: ALTERNATING, 5: ALTERNATING }],
  prfMode: ['prf_mode', { 2: STAGGERED, 3: STAGGERED, 4: STAGGERED }],
  phaseMode: ['xmit_phase_mode', { [PHASE_MODE.sz864]: 'phase coding' }],
} as const satisfies Record<string, readonly [string, Record<number, UnhandledMode>]>;

/** What a pulse's header says of its channels and phase. */
export interface Transmission {
  readonly channels: number;
  readonly polarisation: number;
  readonly cohered: boolean;
}

export function refuseDeclaredModes(file: string, metadata: Metadata, { cohered }: Transmission): void {
  for (const [setting, [name, modes]] of Object.entries(UNHANDLED)) {
    const code = metadata[setting as keyof typeof UNHANDLED] ?? 0;
    const mode = (modes as Record<number, UnhandledMode | undefined>)[code];
    if (mode) throw unhandledMode(file, mode, `its ${name} is ${code}`);
  }
  if (metadata.phaseMode === PHASE_MODE.random && !cohered)
    throw unhandledMode(
      file,
      'phase coding',
      'the phase is random, and the samples are not cohered to the burst',
    );
}

/** What the channels hold: H and V, or one polarisation in the first. */
export function polarisationsOf(
  file: string,
  { channelMode, polarisationMode }: Metadata,
  { channels, polarisation }: Transmission,
  warn: (message: string) => void,
): 'h' | 'v' | 'both' {
  if (channelMode === CHANNEL_MODE.singleH) return 'h';
  if (channelMode === CHANNEL_MODE.singleV) return 'v';
  if (channelMode !== undefined && channelMode !== CHANNEL_MODE.simultaneous)
    throw new InputError(file, `has the unknown xmit_rcv_mode ${channelMode}; wanted 1, 5 or 10`);
  if (channels === 1) return polarisationMode === POLARISATION_MODE.v ? 'v' : 'h';
  if (channelMode !== undefined || polarisationMode === POLARISATION_MODE.simultaneous) return 'both';
  if (polarisationMode === POLARISATION_MODE.h || polarisationMode === POLARISATION_MODE.v)
    throw unhandledMode(file, 'LDR mode', 'one polarisation is sent and two are received');
  if (polarisation !== SENT_TOGETHER)
    warn('the file does not say what its channels are; they are taken as H and V, sent together');
  return 'both';
}
