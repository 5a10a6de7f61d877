version: 1
description: Specks on a dry day. Reflectivity alone.
labelled-by: a model, from pictures
scan: faults/CASSR_2023020717120300dBZ.vol.gz
regions:
  - { class: not_weather, name: specks, sweeps: [15, 12], azimuth: [0, 90], range: [5 km, 80 km] }
