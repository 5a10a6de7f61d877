version: 1
description: Rain and showers at X band.
labelled-by: a model, from pictures
scan: gamic/2014-08-10--182000.ppi.mvol
regions:
  - { class: weather, name: rain, sweeps: [0], azimuth: [10, 70], range: [15 km, 45 km] }
  - { class: weather, name: rain, sweeps: [0], azimuth: [170, 205], range: [20 km, 98 km] }
  - { class: weather, name: showers, sweeps: [0], azimuth: [315, 355], range: [45 km, 98 km] }
