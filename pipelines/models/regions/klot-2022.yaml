version: 1
description: A dry evening, above the lowest sweep.
labelled-by: a model, from pictures
scan: nexrad/KLOT20220317_000842_V06
regions:
  - { class: not_weather, name: dry-day, sweeps: [2, 6, 8], azimuth: [0, 360], range: [3 km, 60 km] }
