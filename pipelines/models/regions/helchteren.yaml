version: 1
description: A dry day, above the lowest sweep.
labelled-by: a model, from pictures
scan: scenes/files/behel
regions:
  - { class: not_weather, name: dry-day, sweeps: [1, 2, 3], azimuth: [0, 360], range: [2 km, 100 km] }
