version: 1
description: Clear air and clutter near a Ka-band radar.
labelled-by: a model, from pictures
scan: cfradial/houkasacrcfrM1.a1.20210922.150006.nc
regions:
  - { class: not_weather, name: clear-air, sweeps: [0], azimuth: [0, 360], range: [0.5 km, 6 km] }
