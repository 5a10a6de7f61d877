export { SAMPLE_TYPE_BYTES, type SampleType } from '@echosift/kernels';
export { HeaderWindow } from './header-window.ts';
export { openPulses } from './open-pulses.ts';
export type { Pulse, PulsePlaces, PulseSetup, Recording, SampleStore } from './pulse.ts';
export { channelAfterChannel, type SampleLayout, storedBurst, storedSamples } from './stored-samples.ts';
export { type UnhandledMode, unhandledMode } from './unhandled-modes.ts';
