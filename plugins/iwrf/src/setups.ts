import { InputError, LIMITS, type Source } from '@echosift/core';
import { channelAfterChannel, type PulseSetup, storedBurst, storedSamples } from '@echosift/pulses';
import { IWRF_ENCODINGS, PACKET, PULSE } from './layout.ts';
import type { Metadata } from './metadata.ts';
import { checkPulseLength, findDeclaredModes, findPolarisations, refuseDeclaredModes } from './modes.ts';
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

/** Alternating and staggered pulses have two setups in turn. */
const REMEMBERED_SETUPS = 2;
const MAX_STORES = 8;

interface KnownSetup {
  readonly metadata: Metadata;
  readonly members: readonly number[];
  readonly little: boolean;
  readonly setup: PulseSetup | undefined;
}

type Stores = Pick<PulseSetup, 'store' | 'burst'>;

/** Gives each pulse its setup, which is worked out again only when something changes. */
export class Setups {
  readonly #source: Source;
  readonly #isCompressed: boolean;
  readonly #warn: (message: string) => void;
  #recent: KnownSetup[] = [];
  readonly #stores = new Map<string, Stores>();

  constructor(source: Source, isCompressed: boolean, warn: (message: string) => void) {
    this.#source = source;
    this.#isCompressed = isCompressed;
    this.#warn = warn;
  }

  /** Undefined, with a warning, when the header is damaged. */
  find(packet: Packets, metadata: Metadata): PulseSetup | undefined {
    const known = this.#recent.find(
      (each) =>
        each.metadata === metadata &&
        each.little === packet.little &&
        SETUP_MEMBERS.every((offset, member) => packet.int(offset) === each.members[member]),
    );
    if (known) return known.setup;
    const setup = this.#read(packet, metadata);
    const members = SETUP_MEMBERS.map((offset) => packet.int(offset));
    this.#recent = [{ metadata, members, little: packet.little, setup }, ...this.#recent].slice(
      0,
      REMEMBERED_SETUPS,
    );
    return setup;
  }

  #read(packet: Packets, metadata: Metadata): PulseSetup | undefined {
    const stores = this.#findStores(packet);
    if (!stores) return undefined;
    const file = this.#source.name;
    refuseDeclaredModes(file, metadata);
    const ranges = this.#readRanges(packet, metadata);
    const pulseWidthUs = packet.positive(PULSE.pulseWidthUs) ?? metadata.pulseWidthUs;
    if (!this.#isCompressed) checkPulseLength(file, { ...metadata, ...ranges, pulseWidthUs }, this.#warn);
    const sent = { channels: packet.int(PULSE.channelCount), polarisation: packet.int(PULSE.polarisation) };
    const polarisations = findPolarisations(file, metadata, sent, this.#warn);
    if (polarisations === 'v')
      this.#warn('the radar sent and received V alone; its moments get the names of H');
    const { calibration = {} } = metadata;
    return {
      gateCount: packet.int(PULSE.gateCount),
      ...ranges,
      dualPolarisation: polarisations === 'both',
      calibration:
        polarisations === 'v'
          ? { noiseHDb: calibration.noiseVDb, baseHDbz: calibration.baseVDbz }
          : calibration,
      ...stores,
      ...findDeclaredModes(metadata),
      isCohered: packet.int(PULSE.cohered) === 1,
      dwellPulses: metadata.dwellPulses,
    };
  }

  /** Older writers leave the pulse's own ranges at zero. */
  #readRanges(packet: Packets, metadata: Metadata): Pick<PulseSetup, 'firstGateM' | 'gateSpacingM'> {
    const gateSpacingM = packet.positive(PULSE.gateSpacing) ?? metadata.gateSpacingM;
    if (gateSpacingM === undefined) {
      const reason = 'gives no gate spacing, in the pulse or in a processing packet before it';
      throw new InputError(this.#source.name, reason, `byte ${packet.offsetBytes}`);
    }
    const ownFirstM = packet.float(PULSE.firstGate);
    return { gateSpacingM, firstGateM: ownFirstM || (metadata.firstGateM ?? ownFirstM ?? gateSpacingM / 2) };
  }

  #findStores(packet: Packets): Stores | undefined {
    const type = IWRF_ENCODINGS[packet.int(PULSE.encoding) - 1];
    const channels = packet.int(PULSE.channelCount);
    const gates = packet.int(PULSE.gateCount);
    const burstGates = Math.max(0, packet.int(PULSE.burstGates));
    const isValid =
      type && channels >= 1 && channels <= MAX_CHANNELS && gates >= 1 && gates <= LIMITS.gatesPerRay;
    const layout = isValid && channelAfterChannel(type, { channels, gates, burstGates }, !packet.little);
    if (!layout || PULSE.sizeBytes + layout.sizeBytes > packet.lengthBytes) {
      const claim = `${channels} channels of ${gates} gates in encoding ${packet.int(PULSE.encoding)}`;
      this.#warn(
        `byte ${packet.offsetBytes}: pulses are left out that claim ${claim} in ${packet.lengthBytes} bytes`,
      );
      return undefined;
    }
    const key = JSON.stringify(layout);
    const stores = this.#stores.get(key) ?? {
      store: storedSamples(this.#source, layout),
      burst: storedBurst(this.#source, layout, burstGates),
    };
    if (this.#stores.size >= MAX_STORES) this.#stores.clear();
    this.#stores.set(key, stores);
    return stores;
  }
}
