version: 1
description: Weak rain far out, and the coast of Brittany.
labelled-by: a model, from pictures
scan: scenes/files/jersey-2005/jersey-2005.h5
regions:
  - { class: ground_clutter, name: coast, sweeps: [0], azimuth: [195, 235], range: [68 km, 95 km] }
  - { class: weather, name: distant-rain, sweeps: [0], azimuth: [20, 150], range: [120 km, 170 km] }
  - { class: weather, name: distant-rain, sweeps: [0], azimuth: [335, 15], range: [120 km, 200 km] }
  - { class: noise, name: noise, sweeps: [0], azimuth: [230, 290], range: [130 km, 250 km] }
