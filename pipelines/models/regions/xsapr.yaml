version: 1
description: Widespread rain on very coarse rays. Reflectivity alone.
labelled-by: a model, from pictures
scan: cfradial/example_cfradial_ppi.nc
regions:
  - { class: weather, name: rain, sweeps: [0], azimuth: [0, 360], range: [8 km, 32 km] }
