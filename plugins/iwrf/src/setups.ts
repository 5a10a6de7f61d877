import { InputError, LIMITS, type Source } from '@echosift/core';
import { channelAfterChannel, type PulseSetup, type SampleStore, storedSamples } from '@echosift/pulses';
import { IWRF_ENCODINGS, PACKET, PULSE } from './layout.ts';
import type { Metadata } from './metadata.ts';
import { polarisationsOf, refuseDeclaredModes } from './modes.ts';
import type { Packets } from './packets.ts';

const MAX_CHANNELS = 4;

/** The members of a pulse's header on which its setup depends. */
const SETUP_MEMBERS = [
  PACKET.length,
  PULSE.gateCount,
  PULSE.channelCount,
  PULSE.encoding,
  PULSE.polarisation,
  PULSE.cohered,
  PULSE.burstGates,
  PULSE.firstGate,
  PULSE.gateSpacing,
];

/** Gives each pulse its setup, which is worked out again only when something changes. */
export class Setups {
  readonly #source: Source;
  readonly #warn: (message: string) => void;
  #last?: { metadata: Metadata; members: number[]; little: boolean; setup: PulseSetup | undefined };
  #store?: { key: string; store: SampleStore };

  constructor(source: Source, warn: (message: string) => void) {
    this.#source = source;
    this.#warn = warn;
  }

  /** Undefined, with a warning, when the header is damaged. */
  of(packet: Packets, metadata: Metadata): PulseSetup | undefined {
    const last = this.#last;
    const isSame =
      last?.metadata === metadata &&
      last.little === packet.little &&
      SETUP_MEMBERS.every((offset, member) => packet.int(offset) === last.members[member]);
    if (isSame) return last.setup;
    const setup = this.#read(packet, metadata);
    const members = SETUP_MEMBERS.map((offset) => packet.int(offset));
    this.#last = { metadata, members, little: packet.little, setup };
    return setup;
  }

  #read(packet: Packets, metadata: Metadata): PulseSetup | undefined {
    const channels = packet.int(PULSE.channelCount);
    const store = this.#storeOf(packet);
    if (!store) return undefined;
    const file = this.#source.name;
    const sent = {
      channels,
      polarisation: packet.int(PULSE.polarisation),
      cohered: packet.int(PULSE.cohered) === 1,
    };
    refuseDeclaredModes(file, metadata, sent);
    const polarisations = polarisationsOf(file, metadata, sent, this.#warn);
    if (polarisations === 'v')
      this.#warn('the radar sent and received V alone; its moments get the names of H');
    const { calibration = {} } = metadata;
    return {
      gateCount: packet.int(PULSE.gateCount),
      ...this.#rangesOf(packet, metadata),
      dualPolarisation: polarisations === 'both',
      calibration:
        polarisations === 'v'
          ? { noiseHDb: calibration.noiseVDb, baseHDbz: calibration.baseVDbz }
          : calibration,
      store,
      dwellPulses: metadata.dwellPulses,
    };
  }

  /** Older writers leave the pulse's own ranges at zero. */
  #rangesOf(packet: Packets, metadata: Metadata): Pick<PulseSetup, 'firstGateM' | 'gateSpacingM'> {
    const gateSpacingM = packet.positive(PULSE.gateSpacing) ?? metadata.gateSpacingM;
    if (gateSpacingM === undefined) {
      const reason = 'gives no gate spacing, in the pulse or in a processing packet before it';
      throw new InputError(this.#source.name, reason, `byte ${packet.offsetBytes}`);
    }
    const ownFirstM = packet.float(PULSE.firstGate);
    return { gateSpacingM, firstGateM: ownFirstM || (metadata.firstGateM ?? ownFirstM ?? gateSpacingM / 2) };
  }

  #storeOf(packet: Packets): SampleStore | undefined {
    const type = IWRF_ENCODINGS[packet.int(PULSE.encoding) - 1];
    const channels = packet.int(PULSE.channelCount);
    const gates = packet.int(PULSE.gateCount);
    const burstGates = Math.max(0, packet.int(PULSE.burstGates));
    const isSound =
      type && channels >= 1 && channels <= MAX_CHANNELS && gates >= 1 && gates <= LIMITS.gatesPerRay;
    const layout = isSound && channelAfterChannel(type, { channels, gates, burstGates }, !packet.little);
    if (!layout || PULSE.sizeBytes + layout.sizeBytes > packet.lengthBytes) {
      const claim = `${channels} channels of ${gates} gates in encoding ${packet.int(PULSE.encoding)}`;
      this.#warn(
        `byte ${packet.offsetBytes}: pulses are left out that claim ${claim} in ${packet.lengthBytes} bytes`,
      );
      return undefined;
    }
    const key = JSON.stringify(layout);
    if (this.#store?.key !== key) this.#store = { key, store: storedSamples(this.#source, layout) };
    return this.#store.store;
  }
}
