version: 1
description: Clutter from reflectivity alone, where a gate stands above its neighbours or its echo is thin.
citation: Gabella (2002), as implemented in wradlib, classify.filter_gabella

inputs:
  z: { unit: dBZ, required: true } # says only where there is echo to classify
  neighbours: { description: How many of the other gates of a 5 x 5 window are less than 6 dB weaker. }
  area-ratio: { description: The gates of its echo over those on the echo's boundary. }
needs-one-of: [neighbours, area-ratio]

aggregator: maximum
threshold: 0.5
tie: weather

# Each ramp passes 0.5 at wradlib's limit, so the classes are those of the limits and the margin is graded.
classes:
  weather: { code: 1 }
  ground_clutter:
    code: 2
    removed: true
    rules:
      neighbours: { ramp: [11, 0] } # fewer than 6
      area-ratio: { ramp: [1.6, 1] } # under 1.3
