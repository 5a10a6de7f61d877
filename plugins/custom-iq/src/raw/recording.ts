import { signedElevationDeg } from '@echosift/bytes';
import { InputError, LIMITS, type Reporter, type Scan, type Source } from '@echosift/core';
import {
  openPulses,
  type Pulse,
  type PulseSetup,
  SAMPLE_TYPE_BYTES,
  type SampleLayout,
  storedBurst,
  storedSamples,
} from '@echosift/pulses';
import type { RayOptions } from '@echosift/pulses/options';
import { MAX_FINE_CLOCK_STEP_MS, originMs, steadyAngleDeg } from '../settings.ts';
import { Headers } from './headers.ts';
import { isStored, type RawLayout, type Stored } from './layout.ts';

const MID_SCALE: Readonly<Record<string, number | undefined>> = { uint8: 128, uint16: 32_768 };
/** Far above any recorder's, and well within the kernels' memory. */
const MAX_PULSE_BYTES = 2 ** 24;

interface RawFile {
  readonly layout: RawLayout;
  readonly headers: Headers;
  readonly setup: PulseSetup;
  readonly pulseBytes: number;
  readonly pulseCount: number;
  readonly originMs: number;
}

export function openRaw(source: Source, layout: RawLayout, options: RayOptions, report: Reporter): Scan {
  const headers = new Headers(source, layout);
  const gateCount = headers.value(layout.gates);
  if (!(Number.isInteger(gateCount) && gateCount >= 1 && gateCount <= LIMITS.gatesPerRay))
    throw new InputError(
      source.name,
      `has ${gateCount} gates by its layout; wanted 1 to ${LIMITS.gatesPerRay}`,
    );
  const samples = buildSampleLayout(layout, gateCount);
  if (samples.sizeBytes > MAX_PULSE_BYTES)
    throw new InputError(
      source.name,
      `has pulses of ${samples.sizeBytes} bytes by its layout; the limit is ${MAX_PULSE_BYTES}`,
    );
  const pulseBytes = layout['pulse-header'] + samples.sizeBytes + layout['pulse-trailer'];
  const pulseCount = Math.floor((source.sizeBytes - layout['file-header']) / pulseBytes);
  const spareBytes = source.sizeBytes - layout['file-header'] - pulseCount * pulseBytes;
  const setup = {
    gateCount,
    firstGateM: layout['first-gate'],
    gateSpacingM: layout['gate-spacing'],
    dualPolarisation: layout.channels.includes('v'),
    calibration: {},
    store: storedSamples(source, samples),
    burst: storedBurst(source, samples, layout['burst-gates']),
    hCode: layout['h-code'],
    isPrtOrderUnknown:
      !timeParts(layout).some((part) => part.in === 'pulse-header') ||
      clockStepMs(layout, headers) > MAX_FINE_CLOCK_STEP_MS,
    clockStepMs: clockStepMs(layout, headers),
  };
  return openPulses(source.name, options, report, (damage) => {
    if (spareBytes > 0) {
      const found = `${spareBytes} bytes are left after ${pulseCount} pulses of ${pulseBytes} bytes`;
      damage.reportLoss(
        `its size does not fit the layout: ${found}. The file is cut, or the layout is wrong`,
      );
    }
    const file = { layout, headers, setup, pulseBytes, pulseCount, originMs: originMs(layout, report) };
    return { pulses: readPulses(file, source.name), describe: () => ({ format: 'raw I/Q' }) };
  });
}

function buildSampleLayout(layout: RawLayout, gateCount: number): SampleLayout {
  const { channels, 'sample-type': type, 'burst-gates': burstGates, 'q-first': qFirst } = layout;
  const lengths = { channel: channels.length, gate: burstGates + gateCount, iq: 2 };
  const stridesBytes = { channel: 0, gate: 0, iq: 0 };
  let sizeBytes = SAMPLE_TYPE_BYTES[type];
  for (const axis of layout.order.toReversed()) {
    stridesBytes[axis] = sizeBytes;
    sizeBytes *= lengths[axis];
  }
  const firstBytes = burstGates * stridesBytes.gate + (qFirst ? stridesBytes.iq : 0);
  return {
    type,
    bigEndian: layout['byte-order'] === 'big',
    gateBytes: stridesBytes.gate,
    quadratureBytes: qFirst ? -stridesBytes.iq : stridesBytes.iq,
    channelBytes: (['h', 'v'] as const).map(
      (name) => firstBytes + channels.indexOf(name) * stridesBytes.channel,
    ),
    sizeBytes,
  };
}

function timeParts({ time }: RawLayout): Stored[] {
  return [time ?? []].flat();
}

/** The step of the finest part of the time. */
function clockStepMs(layout: RawLayout, headers: Headers): number {
  const stepsS = timeParts(layout).map((part) => {
    if (part.type === 'float64') return 0;
    return part.type === 'float32'
      ? Math.abs(headers.value(part) - part.offset) * 2 ** -22
      : Math.abs(part.scale);
  });
  return stepsS.length === 0 ? 0 : 1000 * Math.min(...stepsS);
}

function* readPulses(file: RawFile, name: string): Generator<Pulse> {
  const { layout, headers, setup } = file;
  const scale = layout['sample-scale'];
  const bias = -scale * (layout['sample-zero'] ?? MID_SCALE[layout['sample-type']] ?? 0);
  const parts = timeParts(layout);
  const eachHasTime = parts.some((part) => part.in === 'pulse-header');
  const optional = (stored: Stored | undefined): number | undefined => stored && headers.value(stored);
  let firstMs: number | undefined;
  let countedMs = 0;
  for (let pulse = 0; pulse < file.pulseCount; pulse++) {
    const offset = layout['file-header'] + pulse * file.pulseBytes;
    headers.moveTo(offset);
    if (headers.value(layout.gates) !== setup.gateCount) {
      const found = `this pulse has ${headers.value(layout.gates)} gates and the first ${setup.gateCount}`;
      throw new InputError(name, `does not fit the layout: ${found}`, `byte ${offset}`);
    }
    const prtS = headers.value(layout.prt);
    const statedMs = 1000 * parts.reduce((sum, part) => sum + headers.value(part), 0);
    const timeMs = file.originMs + statedMs + (eachHasTime ? 0 : countedMs);
    countedMs += 1000 * prtS || 0;
    firstMs ??= timeMs;
    yield {
      setup,
      position: offset + layout['pulse-header'],
      scale,
      bias,
      timeMs,
      prtS,
      azimuthDeg: angleDeg(layout.azimuth, headers, timeMs - firstMs),
      elevationDeg: signedElevationDeg(angleDeg(layout.elevation, headers, timeMs - firstMs)),
      counter: optional(layout.counter),
      sweepNumber: optional(layout['sweep-number']),
      polarisationCode: optional(layout.polarisation),
      burstPhaseDeg: optional(layout['burst-phase']),
    };
  }
}

function angleDeg(setting: RawLayout['azimuth'], headers: Headers, elapsedMs: number): number {
  return typeof setting === 'number' || isStored(setting)
    ? headers.value(setting)
    : steadyAngleDeg(setting, elapsedMs);
}
