version: 1
description: Light rain. Unfiltered reflectivity alone.
labelled-by: a model, from pictures
scan: rainbow/2013070308340000dBuZ.azi
regions:
  - { class: weather, name: light-rain, sweeps: [0], azimuth: [0, 360], range: [4 km, 48 km] }
