version: 1
description: Clutter mitigation decision, from the texture of reflectivity and the steadiness of the phase.
citation: Hubbert et al. (2009), as implemented in LROSE, Ts2Moments

inputs:
  z: { unit: dBZ, required: true }
  snr: { unit: dB, floor: 3 }
  tdbz: { description: Mean squared step of Z over 9 gates. }
  spin: { unit: "%", description: Share of the reversals of Z in 11 gates that pass 6.5 dB. }
  cpa: { unit: 1, optional: true, description: Clutter phase alignment. }

aggregator: weighted-mean
threshold: 0.5
tie: ground_clutter

classes:
  weather: { code: 1 }
  ground_clutter:
    code: 2
    removed: true
    rules:
      texture:
        weight: 1
        missing: 0
        aggregator: maximum
        rules:
          tdbz: { ramp: [20, 40] }
          spin: { ramp: [10, 25] }
      # LROSE always has CPA. On a file of moments, which has none, the texture decides alone.
      cpa: { ramp: [0.75, 0.9], weight: 1.01, missing: 0, absent: drop }
