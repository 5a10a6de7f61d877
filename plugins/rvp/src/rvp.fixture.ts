import { burstSamples, nearestVaisalaCode, packed, RADAR } from '@echosift/pulses/fixture';

const CLOCK_MHZ = 36;
const SATURATION_DBM = 6;

function block(tag: string, entries: object) {
  const lines = Object.entries(entries).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${value}\n`,
  );
  return Buffer.from(`${tag} start\n${lines.join('')}${tag} end\n`);
}

const angleCode = (angleDeg: number) => Math.round((angleDeg / 360) * 65_536) & 0xffff;

/** `info` and a pulse's `header` override keys. The mask has every other bin. */
export function rvpFile(pulses, { info = {}, prefix = 'rvp8', channels = 2, burstGates = 2 } = {}) {
  const start = block(`${prefix}PulseInfo`, {
    iVersion: 0,
    iPolarization: channels === 2 ? 3 : 0,
    iPhaseModSeq: 0,
    sSiteName: 'TEST',
    fDBzCalib: RADAR.baseDbz,
    iSampleSize: 16,
    fSyClkMHz: CLOCK_MHZ,
    fWavelengthCM: 100 * RADAR.wavelengthM,
    fSaturationDBM: SATURATION_DBM,
    fRangeMaskRes: RADAR.gateSpacingM / 2,
    iRangeMask: Array(40).fill(0x5555).join(' '),
    fNoiseDBm: `${RADAR.noiseDb} ${RADAR.noiseDb}`,
    ...info,
  });
  const records = pulses.flatMap((pulse) => {
    const header = block(`${prefix}PulseHdr`, {
      iFlags: 1,
      iMSecUTC: Math.floor(pulse.timeMs % 1000),
      iTimeUTC: Math.floor(pulse.timeMs / 1000),
      iPrevPRT: Math.round(pulse.prtS * CLOCK_MHZ * 1e6),
      iSeqNum: pulse.counter,
      iPolarBits: 0,
      iTxPhase: 0,
      iAz: angleCode(pulse.azimuthDeg),
      iEl: angleCode(pulse.elevationDeg),
      iNumVecs: pulse.h.length / 2 + burstGates,
      iVIQPerBin: channels,
      'uiqOnce.iLong': burstGates === 2 ? '0 0' : `9999 ${burstGates}`,
      ...pulse.header,
    });
    const values = [pulse.h, pulse.v]
      .slice(0, channels)
      .flatMap((samples) => [...burstSamples(pulse, burstGates), ...samples]);
    return [
      header,
      packed(
        'Uint16',
        values.map((value) => nearestVaisalaCode(value / 10 ** (SATURATION_DBM / 20))),
      ),
    ];
  });
  return Buffer.concat([start, ...records]);
}
