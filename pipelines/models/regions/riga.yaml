version: 1
description: Spokes aloft, and a ring of noise. Reflectivity alone.
labelled-by: a model, from pictures
scan: scenes/files/rix/pvol_rix.h5
regions:
  - { class: interference, name: spokes, sweeps: [1, 2], azimuth: [55, 95], range: [60 km, 249 km] }
  - { class: noise, name: ring, sweeps: [0, 1, 2], azimuth: [150, 290], range: [24 km, 45 km] }
