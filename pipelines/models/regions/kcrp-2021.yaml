version: 1
description: A dry dusk.
labelled-by: a model, from pictures
scan: scenes/files/kcrp-2021/KCRP20210101_000031_V06
regions:
  - { class: not_weather, name: dry-day, sweeps: [0, 2, 6, 8], azimuth: [0, 360], range: [3 km, 100 km] }
