version: 1
description: Sea clutter beside rain.
labelled-by: a formula
scan: scan.nc
regions:
  - { class: sea_clutter, name: sea, sweeps: [0], azimuth: [270, 90], range: [0 km, 10 km] }
  - { class: weather, name: rain, sweeps: [0], azimuth: [0, 360], range: [10 km, 40 km] }
  - { class: noise, name: speck, elevation: [0, 90], polygon: [[-1, -1], [1, -1], [0, -3]] }
