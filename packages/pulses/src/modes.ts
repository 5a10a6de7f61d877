import { InputError } from '@echosift/core';
import { samePrt } from './continuity.ts';
import type { Pulse } from './pulse.ts';

export type UnhandledMode =
  | 'alternating polarisation'
  | 'switched receivers'
  | 'staggered PRT'
  | 'phase coding'
  | 'frequency hopping'
  | 'LDR mode';

/** `evidence` says how the mode shows, such as `its header says so`. */
export function unhandledMode(file: string, mode: UnhandledMode, evidence: string): InputError {
  return new InputError(
    file,
    `was recorded with ${mode}, which is not handled: ${evidence}. ` +
      'Wanted uncoded pulses at one PRT, with H and V sent together or one polarisation alone',
  );
}

/** A setting that changes this often, each time within a few pulses, changes by design. */
const TELLING_CHANGES = 6;
const QUICK_PULSES = 4;
/** Clocks jitter, so their evidence must last longer. */
const TELLING_INTERVALS = 16;

interface Symptom {
  readonly mode: UnhandledMode;
  readonly evidence: string;
  /** Is shown each pulse in turn. */
  shows(pulse: Pulse, before: Pulse): boolean;
}

function keepsChanging(differs: Symptom['shows']): Symptom['shows'] {
  let changes = 0;
  let steadyPulses = 0;
  return (pulse, before) => {
    if (differs(pulse, before)) {
      changes++;
      steadyPulses = 0;
    } else if (++steadyPulses >= QUICK_PULSES) changes = 0;
    return changes >= TELLING_CHANGES;
  };
}

/** Long and short intervals in turn, on a clock that is fine enough to tell. */
function intervalsAlternate(): Symptom['shows'] {
  let [lastMs, lastButOneMs, count] = [0, 0, 0];
  return (pulse, before) => {
    const intervalMs = pulse.timeMs - before.timeMs;
    const alternates =
      Math.min(intervalMs, lastMs) > 250 * pulse.prtS &&
      Math.abs(intervalMs - lastButOneMs) < 0.02 * intervalMs &&
      Math.abs(intervalMs - lastMs) > Math.max(0.1 * intervalMs, 2 * (pulse.setup.clockStepMs ?? 0));
    count = alternates ? count + 1 : 0;
    lastButOneMs = lastMs;
    lastMs = intervalMs;
    return count >= TELLING_INTERVALS;
  };
}

/** A check of each pulse against the one before, which throws when they show a mode that is not handled. */
export function watchModes(file: string): (pulse: Pulse, before: Pulse) => void {
  const symptoms: Symptom[] = [
    {
      mode: 'alternating polarisation',
      evidence: 'the polarisation changes from pulse to pulse',
      shows: keepsChanging((a, b) => a.polarisationCode !== b.polarisationCode),
    },
    {
      mode: 'staggered PRT',
      evidence: 'the PRT changes from pulse to pulse',
      shows: keepsChanging((a, b) => !samePrt(a.prtS, b.prtS)),
    },
    {
      mode: 'staggered PRT',
      evidence: 'the pulses come after long and short intervals in turn',
      shows: intervalsAlternate(),
    },
    {
      mode: 'phase coding',
      evidence: 'the transmitted phase changes from pulse to pulse',
      shows: keepsChanging((a, b) => a.phaseCode !== b.phaseCode),
    },
  ];
  return (pulse, before) => {
    for (const { mode, evidence, shows } of symptoms)
      if (shows(pulse, before)) throw unhandledMode(file, mode, evidence);
  };
}
