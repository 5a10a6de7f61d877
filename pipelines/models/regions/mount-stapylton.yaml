version: 1
description: Rain, showers and insects. Reflectivity alone.
labelled-by: a model, from pictures
scan: scenes/files/idr66/IDR66_20100206_111233.vol.h5
regions:
  - { class: weather, name: rain, sweeps: [2, 5, 8], azimuth: [120, 195], range: [45 km, 145 km] }
  - { class: weather, name: showers, sweeps: [0, 2, 5], azimuth: [255, 300], range: [120 km, 145 km] }
  - { class: weather, name: showers, sweeps: [0, 1, 2, 5], azimuth: [20, 75], range: [60 km, 140 km] }
  - { class: weather, name: small-showers, sweeps: [0, 1], azimuth: [340, 85], range: [75 km, 145 km] }
  - { class: biological, name: insects, sweeps: [0], azimuth: [295, 320], range: [62 km, 90 km] }
