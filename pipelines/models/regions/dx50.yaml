version: 1
description: Snow and rain over filtered mountains, at X band.
labelled-by: a model, from pictures
scan: rainbow/dx50
regions:
  - { class: weather, name: precipitation, sweeps: [0, 3, 6, 9], azimuth: [200, 350], range: [3 km, 45 km] }
