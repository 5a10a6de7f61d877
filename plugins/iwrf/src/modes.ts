import { InputError, SPEED_OF_LIGHT_MPS } from '@echosift/core';
import { type PulseSetup, type UnhandledMode, unhandledMode } from '@echosift/pulses';
import { CHANNEL_MODE, CUSTOM_PULSE, PHASE_MODE, POLARISATION_MODE, PRF_MODE, SENT } from './layout.ts';
import type { Metadata } from './metadata.ts';

const HHVV = 'alternating polarisation other than H, V, H, V';
/** A pulse that is longer than this many gates, and than any plain pulse of a weather radar, is meant to be compressed. */
const MAX_PLAIN_PULSE_GATES = 4;
const MAX_PLAIN_PULSE_US = 5;

/** For each setting: its name in the format, and the codes that are not handled. */
const UNHANDLED = {
  channelMode: ['xmit_rcv_mode', { 6: 'switched receivers', 7: 'LDR mode', 8: 'LDR mode', 9: HHVV }],
  polarisationMode: ['pol_mode', { 5: HHVV }],
  phaseMode: ['xmit_phase_mode', { [PHASE_MODE.sz864]: 'phase coding (SZ)' }],
} as const satisfies Record<string, readonly [string, Record<number, UnhandledMode>]>;

const RECEIVERS: Readonly<Record<number, PulseSetup['receivers']>> = {
  [CHANNEL_MODE.coOnly]: 'co-cross',
  [CHANNEL_MODE.coCross]: 'co-cross',
  [CHANNEL_MODE.alternatingFixed]: 'fixed',
};

export function refuseDeclaredModes(file: string, metadata: Metadata): void {
  for (const [setting, [name, modes]] of Object.entries(UNHANDLED)) {
    const code = metadata[setting as keyof typeof UNHANDLED] ?? 0;
    const mode = (modes as Record<number, UnhandledMode | undefined>)[code];
    if (mode) throw unhandledMode(file, mode, `its ${name} is ${code}`);
  }
  if (metadata.hasPhaseCode && metadata.phaseMode === undefined)
    throw unhandledMode(file, 'phase coding (SZ)', 'it has a packet with a phase code');
}

/** The header cannot show whether a long pulse has been compressed, so only the user can say that it has. */
export function checkPulseLength(
  file: string,
  {
    pulseType,
    pulseWidthUs = 0,
    gateSpacingM,
  }: Pick<Metadata, 'pulseType' | 'pulseWidthUs'> & { gateSpacingM: number },
  warn: (message: string) => void,
): void {
  const gates = (1e-6 * pulseWidthUs * SPEED_OF_LIGHT_MPS) / 2 / gateSpacingM;
  if (gates <= MAX_PLAIN_PULSE_GATES || pulseWidthUs <= MAX_PLAIN_PULSE_US) return;
  const length = `${Number(pulseWidthUs.toPrecision(3))} µs, or ${Math.round(gates)} gates, long`;
  if (pulseType !== CUSTOM_PULSE) {
    warn(
      `its pulse is ${length}. Unless the samples have been compressed, each echo is smeared over that range`,
    );
    return;
  }
  const remedy = 'If the samples have been compressed, use read/iwrf with "compressed: true"';
  throw unhandledMode(
    file,
    'uncompressed coded pulses',
    `its header gives a custom waveform that is ${length}. ${remedy}`,
  );
}

/** What the header declares of the pulsing. */
export function findDeclaredModes(
  metadata: Metadata,
): Pick<PulseSetup, 'receivers' | 'hCode' | 'isStaggered' | 'phaseMode'> {
  const { channelMode = 0, polarisationMode, prfMode = 0, phaseMode } = metadata;
  const alternates = channelMode === 0 && polarisationMode === POLARISATION_MODE.alternating;
  return {
    receivers: alternates ? 'unknown' : RECEIVERS[channelMode],
    hCode: SENT.h,
    isStaggered: prfMode >= PRF_MODE.staggered23 && prfMode <= PRF_MODE.staggered45,
    phaseMode: phaseMode === PHASE_MODE.random ? 'random' : undefined,
  };
}

/** What the channels hold: two polarisations, or one in the first. */
export function findPolarisations(
  file: string,
  metadata: Metadata,
  { channels, polarisation }: { readonly channels: number; readonly polarisation: number },
  warn: (message: string) => void,
): 'h' | 'v' | 'both' {
  const { channelMode, polarisationMode } = metadata;
  if (findDeclaredModes(metadata).receivers) return channels === 1 ? 'h' : 'both';
  if (channelMode === CHANNEL_MODE.singleH) return 'h';
  if (channelMode === CHANNEL_MODE.singleV) return 'v';
  if (channelMode !== undefined && channelMode !== CHANNEL_MODE.simultaneous)
    throw new InputError(file, `has the unknown xmit_rcv_mode ${channelMode}; wanted 1 to 5, or 10`);
  if (channels === 1) return polarisationMode === POLARISATION_MODE.v ? 'v' : 'h';
  if (channelMode !== undefined || polarisationMode === POLARISATION_MODE.simultaneous) return 'both';
  if (polarisationMode === POLARISATION_MODE.h || polarisationMode === POLARISATION_MODE.v)
    throw unhandledMode(file, 'LDR mode', 'one polarisation is sent and two are received');
  if (polarisation !== SENT.together)
    warn(
      'the file does not say what its channels are; they are taken as H and V, sent together unless the pulses alternate',
    );
  return 'both';
}
