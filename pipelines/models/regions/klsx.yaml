version: 1
description: A dry day, above the lowest sweep.
labelled-by: a model, from pictures
scan: scenes/files/klsx/KLSX20130206_175044_V06.gz
regions:
  - { class: not_weather, name: dry-day, sweeps: [2, 4], azimuth: [0, 360], range: [3 km, 40 km] }
