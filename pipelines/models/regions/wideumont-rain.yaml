version: 1
description: Light rain and showers. Reflectivity alone.
labelled-by: a model, from pictures
scan: rainbow/sample_rainbow_5_59.vol
regions:
  - { class: weather, name: rain, sweeps: [0, 2, 5], azimuth: [0, 180], range: [10 km, 100 km] }
  - { class: weather, name: rain, sweeps: [0, 2, 5], azimuth: [260, 310], range: [70 km, 125 km] }
  - { class: weather, name: showers, sweeps: [0], azimuth: [320, 350], range: [60 km, 140 km] }
  - { class: weather, name: distant-rain, sweeps: [0], azimuth: [40, 80], range: [110 km, 200 km] }
  - { class: weather, name: weak-rain, sweeps: [0], azimuth: [303, 325], range: [160 km, 240 km] }
  - { class: weather, name: weak-patches, sweeps: [0], azimuth: [205, 250], range: [120 km, 200 km] }
