version: 1
description: Rain aloft and far out. Single polarisation.
labelled-by: a model, from pictures
scan: scenes/files/lmi/LMI171018_squallline.RAW
regions:
  - { class: weather, name: stratiform, sweeps: [3, 6], azimuth: [170, 260], range: [10 km, 50 km] }
  - { class: weather, name: distant-rain, sweeps: [0, 3], azimuth: [310, 355], range: [60 km, 125 km] }
  - { class: weather, name: weak-rain, sweeps: [0], azimuth: [50, 90], range: [100 km, 127 km] }
  - { class: weather, name: showers, sweeps: [0, 3], azimuth: [120, 165], range: [60 km, 127 km] }
