version: 1
description: Keeps the weather and removes the rest from every moment, on any radar and with all that the file has.

# docs/clean.md explains it. A step whose input the file lacks is skipped, and the trees do without its results.
steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } } # a file of moments passes through

  # The echo to judge: what the radar's own filter left, without receiver noise.
  noise: { use: qc/noise, in: { z: [moments.DBZH, moments.DBTH] } }
  snr: { use: qc/snr, in: { z: [moments.DBZH, moments.DBTH], snr: moments.SNRH, echo: noise.signal } }
  corrected-rhohv: { use: qc/correct-rhohv, in: { rhohv: [moments.RHOHV, moments.URHOHV], snr: snr } }
  filtered-power:
    use: qc/filtered-power
    in: { z: noise.signal, total: moments.DBTH, stated: [moments.CFP, moments.CCORH] }
  beam: { use: geometry/beam, in: { scan: moments } }

  # What the neighbouring sweeps add.
  twin-velocity: { use: sweep/twin, in: { field: [moments.VRADH, moments.UVRADH] } }
  twin-rhohv: { use: sweep/twin, in: { field: [moments.RHOHV, moments.URHOHV] } }
  z-above: { use: sweep/above, in: { field: [moments.DBZH, moments.DBTH] } }
  vertical: { use: texture/vertical-drop, in: { z: noise.signal, snr: snr, above: z-above } }

  # Each measure is averaged over 3 × 3 gates (near), 5° × 3 km (mid) and 15° × 15 km (wide).
  cover: { use: texture/echo-cover, in: { echo: noise.signal } }
  ray: { use: texture/ray-power, in: { snr: snr, echo: noise.signal } }
  z: { use: texture/scales, in: { field: noise.signal }, with: { limits: [-30, 70] } }
  z-along: { use: texture/scales, in: { field: noise.signal }, with: { of: step-along, limits: [0, 20] } }
  z-across: { use: texture/scales, in: { field: noise.signal }, with: { of: step-across, limits: [0, 20] } }
  z-ripple:
    use: texture/scales
    in: { field: noise.signal }
    with: { of: ripple-along, limits: [0, 15] }
  z-cross-ripple:
    use: texture/scales
    in: { field: noise.signal }
    with: { of: ripple-across, limits: [0, 15] }
  signal: { use: texture/scales, in: { field: snr, echo: noise.signal }, with: { limits: [-10, 70] } }
  filtered:
    use: texture/scales
    in: { field: filtered-power, echo: noise.signal }
    with: { limits: [0, 40] }
  rhohv:
    use: texture/scales
    in: { field: corrected-rhohv, echo: noise.signal }
    with: { limits: [0.3, 1] }
  zdr:
    use: texture/scales
    in: { field: [moments.ZDR, moments.UZDR], echo: noise.signal }
    with: { limits: [-8, 8] }
  zdr-along:
    use: texture/scales
    in: { field: [moments.ZDR, moments.UZDR], echo: noise.signal }
    with: { of: step-along, limits: [0, 6] }
  phidp-along:
    use: texture/scales
    in: { field: [moments.UPHIDP, moments.PHIDP], echo: noise.signal }
    with: { of: step-along, limits: [0, 60] }
  phidp-across:
    use: texture/scales
    in: { field: [moments.UPHIDP, moments.PHIDP], echo: noise.signal }
    with: { of: step-across, limits: [0, 60] }
  velocity-along:
    use: texture/scales
    in: { field: [moments.VRADH, moments.UVRADH, twin-velocity], echo: noise.signal }
    with: { of: step-along, limits: [0, 6] }
  speed:
    use: texture/scales
    in: { field: [moments.VRADH, moments.UVRADH, twin-velocity], echo: noise.signal }
    with: { of: magnitude, limits: [0, 5] }
  drop:
    use: texture/scales
    in: { field: vertical.drop, echo: noise.signal }
    with: { limits: [-15, 35] }
  echo-above:
    use: texture/scales
    in: { field: vertical.echo-above, echo: noise.signal }
    with: { limits: [0, 1] }

  classify:
    use: trees/classify
    in:
      z: noise.signal
      z-mid: z.mid
      z-wide: z.wide
      z-peak: z.departure
      z-along-mid: z-along.mid
      z-along-wide: z-along.wide
      z-across-mid: z-across.mid
      z-across-wide: z-across.wide
      z-ripple-gate: z-ripple.gate
      z-ripple-near: z-ripple.near
      z-ripple-mid: z-ripple.mid
      z-ripple-wide: z-ripple.wide
      z-ripple-across-near: z-cross-ripple.near
      z-ripple-across-mid: z-cross-ripple.mid
      snr-near: signal.near
      cover-near: cover.near
      cover-mid: cover.mid
      cover-wide: cover.wide
      height: beam.height
      elevation: beam.elevation
      ray-contrast: ray.contrast
      ray-whole-contrast: ray.whole-contrast
      ray-flatness: ray.flatness
      ray-excess: ray.excess
      filtered-gate: filtered.gate
      filtered-mid: filtered.mid
      rhohv-gate: rhohv.gate
      rhohv-near: rhohv.near
      rhohv-mid: rhohv.mid
      rhohv-wide: rhohv.wide
      rhohv-peak: rhohv.departure
      zdr-mid: zdr.mid
      zdr-peak: zdr.departure
      zdr-along-gate: zdr-along.gate
      zdr-along-near: zdr-along.near
      zdr-along-mid: zdr-along.mid
      zdr-along-wide: zdr-along.wide
      phidp-along-gate: phidp-along.gate
      phidp-along-near: phidp-along.near
      phidp-along-mid: phidp-along.mid
      phidp-along-wide: phidp-along.wide
      phidp-across-near: phidp-across.near
      phidp-across-mid: phidp-across.mid
      velocity-along-mid: velocity-along.mid
      velocity-along-wide: velocity-along.wide
      speed-near: speed.near
      above-drop-near: drop.near
      above-drop-mid: drop.mid
      above-drop-wide: drop.wide
      above-echo-mid: echo-above.mid
      above-echo-wide: echo-above.wide
      above-gap: z-above.height
    with:
      model: models/clean.json
      threshold: 0.5 # the least probability of weather that is kept: lower keeps more, higher removes more
      learning: # read only by "echosift fit"
        copies: 4
        trees: 200
        leaves: 32
        rate: 0.14
        weather-weight: 1.5
        rising: [rhohv-gate, rhohv-near, rhohv-mid, rhohv-wide, cover*, above-echo*, z-wide, height, speed*]
        falling:
          [z-ripple*, zdr-along*, phidp*, velocity*, filtered*, above-drop*, ray-contrast, ray-whole-contrast]
        withhold: [[rhohv*, zdr*, phidp*], [velocity*, speed*], [above*], [filtered*]]

  # The Doppler half of a split cut has no rhoHV, so its twin knows better.
  twin-class: { use: sweep/twin, in: { field: classify.class } }
  twin-probability: { use: sweep/twin, in: { field: classify.probability } }
  shared:
    use: qc/share-verdict
    in:
      scan: moments
      classes: classify.class
      probability: classify.probability
      rhohv: [moments.RHOHV, moments.URHOHV]
      twin-classes: twin-class
      twin-probability: twin-probability
      twin-rhohv: twin-rhohv

  # Noise, and whatever the radar itself removed, get their classes here.
  verdict:
    use: qc/complete-classes
    in:
      scan: moments
      classes: shared.classes
      probability: shared.probability
      z: [moments.DBZH, moments.DBTH]
      total: moments.DBTH
      polarimetry: [moments.RHOHV, moments.URHOHV, moments.ZDR, moments.UZDR, twin-rhohv]

outputs:
  ECHO_CLASS: verdict.classes
  QIND: verdict.probability

mask: ECHO_CLASS # --set mask.originals=true keeps the moments as they were, too
