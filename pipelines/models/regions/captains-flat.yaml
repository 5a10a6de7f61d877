version: 1
description: Hail cores and anvils aloft, distant storms, and clear air. Single polarisation.
labelled-by: a model, from pictures
scan: odim/40_20181220_060630.pvol.h5
regions:
  - { class: weather, name: anvil, sweeps: [0, 2, 4, 6], azimuth: [72, 100], range: [85 km, 170 km] }
  - { class: weather, name: storm, sweeps: [0, 2, 4], azimuth: [15, 35], range: [115 km, 170 km] }
  - { class: weather, name: hail-core, sweeps: [4, 7, 9], azimuth: [75, 92], range: [27 km, 55 km] }
  - { class: weather, name: distant-storms, sweeps: [0], azimuth: [40, 60], range: [220 km, 290 km] }
  - { class: not_weather, name: clear-air, sweeps: [2, 4, 6], azimuth: [200, 340], range: [5 km, 35 km] }
