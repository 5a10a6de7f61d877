version: 1
description: Storms, and what the filter left of mountains.
labelled-by: a model, from pictures
scan: scenes/files/rma1/rma1.h5
regions:
  - { class: weather, name: storm, sweeps: [0], azimuth: [127, 148], range: [92 km, 113 km] }
  - { class: ground_clutter, name: mountains, sweeps: [0], azimuth: [270, 300], range: [30 km, 70 km] }
