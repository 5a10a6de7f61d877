version: 1
description: Rain whose rhoHV is lowered by noise.
labelled-by: a model, from pictures
scan: iris/SUR210819000227.RAWKPJV
regions:
  - { class: weather, name: rain, sweeps: [0], azimuth: [200, 360], range: [30 km, 240 km] }
