version: 1
description: Insects, and the outer showers of Hurricane Katrina. Single polarisation.
labelled-by: a model, from pictures
scan: nexrad/KLIX20050828_180149.gz
regions:
  - { class: biological, name: insects, sweeps: [0], azimuth: [270, 60], range: [10 km, 85 km] }
  - { class: biological, name: insects, sweeps: [4], azimuth: [270, 80], range: [5 km, 40 km] }
  - { class: weather, name: showers, sweeps: [0, 4], azimuth: [100, 200], range: [115 km, 280 km] }
  - { class: weather, name: showers, sweeps: [10], azimuth: [120, 210], range: [55 km, 130 km] }
  - { class: weather, name: small-showers, sweeps: [0], azimuth: [0, 30], range: [150 km, 260 km] }
