version: 1
description: Ice cloud aloft, light precipitation, and the thin edge of birds.
labelled-by: a model, from pictures
scan: scenes/files/kbgm/KBGM_NEXRAD.gz
regions:
  - { class: weather, name: stratiform, sweeps: [0, 2], azimuth: [195, 218], range: [180 km, 245 km] }
  - { class: weather, name: ice-cloud, sweeps: [7], azimuth: [110, 200], range: [80 km, 110 km] }
  - { class: weather, name: ice-cloud, sweeps: [6], azimuth: [140, 195], range: [100 km, 135 km] }
  - { class: weather, name: light-precipitation, sweeps: [0], azimuth: [20, 45], range: [95 km, 140 km] }
  - { class: biological, name: birds, sweeps: [0], azimuth: [150, 240], range: [80 km, 115 km] }
