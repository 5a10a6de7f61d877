version: 1
description: Storms with strong attenuation, and insects.
labelled-by: a model, from pictures
scan: cfradial/MLL2217907250U.003.nc
regions:
  - { class: weather, name: storms, sweeps: [0], azimuth: [205, 240], range: [95 km, 150 km] }
  - { class: weather, name: near-storm, sweeps: [0], azimuth: [240, 290], range: [15 km, 45 km] }
  - { class: biological, name: insects, sweeps: [0], azimuth: [30, 130], range: [5 km, 22 km] }
