version: 1
description: Winter precipitation, and specks near the radar.
labelled-by: a model, from pictures
scan: scenes/files/kmkx/KMKX20200115_150035.bin
regions:
  - { class: weather, name: winter-precipitation, sweeps: [2], azimuth: [100, 265], range: [45 km, 120 km] }
  - { class: weather, name: weak-snow, sweeps: [0], azimuth: [38, 55], range: [190 km, 260 km] }
  - { class: not_weather, name: specks, sweeps: [0, 2], azimuth: [330, 40], range: [5 km, 45 km] }
