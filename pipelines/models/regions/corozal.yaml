version: 1
description: Tropical convection aloft.
labelled-by: a model, from pictures
scan: iris/cor-main131125105503.RAW2049
regions:
  - { class: weather, name: storms, sweeps: [2, 4, 6], azimuth: [100, 170], range: [20 km, 120 km] }
  - { class: weather, name: storms, sweeps: [2, 4], azimuth: [272, 300], range: [60 km, 170 km] }
