version: 1
description: Insects, and storms beyond the reach of the polarimetric moments.
labelled-by: a model, from pictures
scan: scenes/files/ktlx-2019may/KTLX20190525_222419.bin
regions:
  - { class: biological, name: insects, sweeps: [2], azimuth: [0, 360], range: [10 km, 70 km] }
  - { class: weather, name: storms, sweeps: [0, 2], azimuth: [265, 345], range: [200 km, 380 km] }
