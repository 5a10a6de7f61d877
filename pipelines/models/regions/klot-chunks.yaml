version: 1
description: Clear air.
labelled-by: a model, from pictures
scan: nexrad/klot-chunks
regions:
  - { class: not_weather, name: dry-day, sweeps: [0, 2], azimuth: [0, 360], range: [3 km, 70 km] }
