version: 1
description: Rejects a gate when any moment is rough along the ray, or rhoHV is low.
citation: As implemented in Py-ART, filters.moment_and_texture_based_gate_filter

# A texture is the standard deviation over 7 gates.
inputs:
  z: { unit: dBZ, required: true } # says only where there is echo to classify
  z-texture: {}
  zdr-texture: { unit: dB }
  rhohv-texture: { unit: 1 }
  phidp-texture: { unit: deg }
  rhohv: { unit: 1 }

aggregator: maximum
threshold: 0.5
tie: weather

# Each ramp passes 0.5 at Py-ART's limit, so the classes are those of the limits and the margin is graded.
# As in Py-ART, a missing value rejects its gate, and a field that the sweep lacks is not tested.
classes:
  weather: { code: 1 }
  ground_clutter:
    code: 2
    removed: true
    rules:
      z-texture: { ramp: [0, 16], missing: 1, absent: drop } # above 8 dB
      zdr-texture: { ramp: [0, 5.7], missing: 1, absent: drop } # above 2.85 dB
      rhohv-texture: { ramp: [0, 0.6], missing: 1, absent: drop } # above 0.3
      phidp-texture: { ramp: [0, 40], missing: 1, absent: drop } # above 20 degrees
      rhohv: { ramp: [1, 0.2], missing: 1, absent: drop } # below 0.6
