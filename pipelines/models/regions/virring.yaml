version: 1
description: Weak showers, and specks near the radar at night.
labelled-by: a model, from pictures
scan: odim/dkvir_pvol_20151010T0000Z.h5
regions:
  - { class: weather, name: weak-showers, sweeps: [2, 3], azimuth: [340, 10], range: [70 km, 160 km] }
  - { class: not_weather, name: specks, sweeps: [0, 2], azimuth: [60, 300], range: [2 km, 35 km] }
