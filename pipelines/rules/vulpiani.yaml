version: 1
description: Weather or not, by the textures of the polarimetric moments, velocity and a clutter map.
citation: Vulpiani et al. (2012), as implemented in wradlib, classify.classify_echo_fuzzy

# A texture is the RMS difference from the 8 neighbours.
inputs:
  z: { unit: dBZ, required: true } # says only where there is echo to classify
  zdr-texture: { unit: dB }
  rhohv-texture: { unit: 1 }
  phidp-texture: { unit: deg }
  rhohv: { unit: 1 }
  velocity: { unit: m/s, optional: true }
  map: { optional: true, description: 1 on known clutter and 0 elsewhere. }
  depolarisation: { unit: dB, optional: true }
  cpa: { unit: 1, optional: true }
needs-one-of: [rhohv, zdr-texture, phidp-texture, depolarisation, cpa]

aggregator: weighted-mean
threshold: 0.5
tie: weather

classes:
  weather: { code: 1 }
  ground_clutter:
    code: 2
    removed: true
    rules:
      zdr-texture: { ramp: [0.7, 1], weight: 0.4 }
      rhohv-texture: { ramp: [0.1, 0.15], weight: 0.4 }
      phidp-texture: { ramp: [15, 20], weight: 0.1 }
      rhohv: { ramp: [0.98, 0.95], weight: 0.4 }
      velocity: { trapezoid: [-0.2, -0.1, 0.1, 0.2], weight: 0.1 }
      map: { ramp: [0.999, 1], weight: 0.5 } # a step at 1
      depolarisation: { ramp: [-20, -12], weight: 0.4 }
      cpa: { ramp: [0.6, 0.9], weight: 0.4 }
