version: 1
description: Storms with their melting layer and anvil, and showers.
labelled-by: a model, from pictures
scan: nexrad/KLBB20160601_150025_V06
regions:
  - { class: weather, name: storm, sweeps: [2, 4, 6], azimuth: [275, 315], range: [50 km, 150 km] }
  - { class: weather, name: anvil, sweeps: [8], azimuth: [250, 300], range: [30 km, 60 km] }
  - { class: weather, name: showers, sweeps: [0, 2], azimuth: [105, 125], range: [150 km, 200 km] }
  - { class: weather, name: showers, sweeps: [0, 2], azimuth: [345, 30], range: [100 km, 125 km] }
  - { class: weather, name: distant-rain, sweeps: [0], azimuth: [290, 325], range: [180 km, 330 km] }
