version: 1
description: Snow above the bright band, and noise whose mean was not subtracted.
labelled-by: a model, from pictures
scan: scenes/files/dudwick/dudwick.h5
regions:
  - { class: noise, name: noise, sweeps: [0], azimuth: [20, 40], range: [28 km, 50 km] }
  - { class: noise, name: noise, sweeps: [0], azimuth: [0, 10], range: [92 km, 113 km] }
  - { class: noise, name: noise, sweeps: [0], azimuth: [62, 78], range: [98 km, 113 km] }
  - { class: weather, name: snow, sweeps: [0], azimuth: [90, 330], range: [70 km, 100 km] }
