version: 1
description: Storms, clear air, ground clutter and a spoke.
labelled-by: a model, from pictures
scan: odim/CASBV_201907302000_0.4.h5
regions:
  - { class: weather, name: storms, sweeps: [0], azimuth: [40, 150], range: [105 km, 230 km] }
  - { class: weather, name: storms, sweeps: [0], azimuth: [183, 205], range: [150 km, 235 km] }
  - { class: not_weather, name: clear-air, sweeps: [0], azimuth: [230, 330], range: [10 km, 50 km] }
  - { class: interference, name: spoke, sweeps: [0], azimuth: [177.5, 179], range: [120 km, 235 km] }
  - { class: ground_clutter, name: clutter, sweeps: [0], azimuth: [178, 195], range: [80 km, 100 km] }
