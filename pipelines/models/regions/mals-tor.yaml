version: 1
description: Light rain at X band.
labelled-by: a model, from pictures
scan: scenes/files/mals-tor
regions:
  - { class: weather, name: light-rain, sweeps: [2, 4, 7], azimuth: [215, 350], range: [5 km, 38 km] }
