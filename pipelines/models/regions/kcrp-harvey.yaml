version: 1
description: Hurricane Harvey's melting layer and outer bands.
labelled-by: a model, from pictures
scan: scenes/files/kcrp-harvey/KCRP20170826_044114.bin
regions:
  - { class: weather, name: distant-rain, sweeps: [0, 2], azimuth: [310, 60], range: [150 km, 400 km] }
  - { class: weather, name: outer-band, sweeps: [0, 2], azimuth: [90, 170], range: [165 km, 280 km] }
