version: 1
description: A dry day with mountains and spokes. Single polarisation.
labelled-by: a model, from pictures
scan: scenes/files/itgat/MSG1400715300U.101.h5
regions:
  - { class: not_weather, name: dry-day, sweeps: [0, 1, 2], azimuth: [0, 360], range: [1 km, 123 km] }
  - { class: ground_clutter, name: mountains, sweeps: [0], azimuth: [175, 220], range: [12 km, 55 km] }
  - { class: ground_clutter, name: mountains, sweeps: [1], azimuth: [185, 240], range: [20 km, 70 km] }
  - { class: interference, name: spokes, sweeps: [0, 1], azimuth: [125, 152], range: [70 km, 123 km] }
  - { class: interference, name: spokes, sweeps: [1], azimuth: [92, 96], range: [60 km, 123 km] }
  - { class: interference, name: spokes, sweeps: [1], azimuth: [167, 171], range: [70 km, 123 km] }
