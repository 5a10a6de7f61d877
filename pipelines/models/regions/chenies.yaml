version: 1
description: Weak rain far out, whose rhoHV is lowered by noise.
labelled-by: a model, from pictures
scan: scenes/files/chenies-0729/chenies-0729.h5
regions:
  - { class: weather, name: weak-rain, sweeps: [0], azimuth: [40, 70], range: [100 km, 140 km] }
  - { class: weather, name: weak-rain, sweeps: [0], azimuth: [205, 230], range: [130 km, 210 km] }
  - { class: noise, name: noise, sweeps: [0], azimuth: [255, 300], range: [130 km, 250 km] }
