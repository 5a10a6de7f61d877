import { InputError } from '@echosift/core';
import { samePrt } from './continuity.ts';
import type { Pulse } from './pulse.ts';

export type UnhandledMode =
  | 'alternating polarisation'
  | 'alternating polarisation other than H, V, H, V'
  | 'switched receivers'
  | 'staggered PRT'
  | 'staggered PRT of more than two intervals'
  | 'phase coding (SZ)'
  | 'random phase coding and no burst'
  | 'uncompressed coded pulses'
  | 'frequency hopping'
  | 'LDR mode';

/** `evidence` says how the mode shows, such as `its header says so`. */
export function unhandledMode(file: string, mode: UnhandledMode, evidence: string): InputError {
  return new InputError(file, `was recorded with ${mode}, and cannot be read: ${evidence}`);
}

/** A setting that changes this often, each time within a few pulses, changes by design. */
const MIN_CHANGES = 8;
const MAX_STEADY_PULSES = 4;

interface Symptom {
  readonly mode: UnhandledMode;
  readonly evidence: string;
  /** Is called for each pulse in turn. */
  isShown(pulse: Pulse, previous: Pulse): boolean;
}

function keepsChanging(differs: Symptom['isShown']): Symptom['isShown'] {
  let changes = 0;
  let steadyPulses = 0;
  return (pulse, previous) => {
    if (differs(pulse, previous)) {
      changes++;
      steadyPulses = 0;
    } else if (++steadyPulses >= MAX_STEADY_PULSES) changes = 0;
    return changes >= MIN_CHANGES;
  };
}

/** A check of each marked pulse against the previous one. It throws when they show a mode that is not handled. */
export function createModeCheck(file: string): (pulse: Pulse, previous: Pulse) => void {
  const symptoms: Symptom[] = [
    {
      mode: 'alternating polarisation other than H, V, H, V',
      evidence: 'the polarisation changes in another pattern, or neither of its codes is that of H',
      isShown: keepsChanging((a, b) => a.polarisationCode !== b.polarisationCode),
    },
    {
      mode: 'alternating polarisation',
      evidence: 'its PRT is staggered too, and only one of the two is handled at a time',
      isShown: ({ sent, staggeredPrtsS }) => sent !== undefined && staggeredPrtsS !== undefined,
    },
    {
      mode: 'staggered PRT of more than two intervals',
      evidence: 'the PRT changes from pulse to pulse, and not between two values in turn',
      isShown: keepsChanging((a, b) => !samePrt(a.prtS, b.prtS)),
    },
    {
      mode: 'phase coding (SZ)',
      evidence: 'the transmitted phase changes from pulse to pulse',
      isShown: keepsChanging((a, b) => a.phaseCode !== b.phaseCode),
    },
  ];
  return (pulse, previous) => {
    for (const { mode, evidence, isShown } of symptoms)
      if (isShown(pulse, previous)) throw unhandledMode(file, mode, evidence);
  };
}
