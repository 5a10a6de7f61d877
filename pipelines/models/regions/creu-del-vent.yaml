version: 1
description: Rain aloft, and small showers far out. Single polarisation.
labelled-by: a model, from pictures
scan: scenes/files/cdv/CDV180107_tornado.RAW
regions:
  - { class: weather, name: rain, sweeps: [3, 6], azimuth: [100, 240], range: [15 km, 70 km] }
  - { class: weather, name: distant-rain, sweeps: [0, 3], azimuth: [300, 335], range: [100 km, 145 km] }
  - { class: weather, name: small-showers, sweeps: [0], azimuth: [170, 260], range: [110 km, 145 km] }
