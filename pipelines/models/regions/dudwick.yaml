version: 1
description: Snow above the bright band.
labelled-by: a model, from pictures
scan: scenes/files/dudwick/dudwick.h5
regions:
  - { class: weather, name: snow, sweeps: [0], azimuth: [90, 330], range: [70 km, 100 km] }
