version: 1
description: Showers among birds and insects, and a spoke.
labelled-by: a model, from pictures
scan: odim/WKR_201209090100_POLPPI.h5
regions:
  - { class: biological, name: birds, sweeps: [0], azimuth: [100, 190], range: [25 km, 75 km] }
  - { class: biological, name: birds, sweeps: [0], azimuth: [260, 300], range: [25 km, 70 km] }
  - { class: weather, name: showers, sweeps: [0], azimuth: [225, 238], range: [65 km, 145 km] }
  - { class: weather, name: showers, sweeps: [0], azimuth: [330, 350], range: [95 km, 130 km] }
  - { class: interference, name: spoke, sweeps: [0], azimuth: [302, 306], range: [100 km, 148 km] }
