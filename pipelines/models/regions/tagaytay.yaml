version: 1
description: Small showers, and clear air near the radar.
labelled-by: a model, from pictures
scan: scenes/files/tagaytay/tagaytay.h5
regions:
  - { class: weather, name: small-showers, sweeps: [0], azimuth: [20, 55], range: [75 km, 110 km] }
  - { class: weather, name: small-showers, sweeps: [0], azimuth: [165, 200], range: [75 km, 110 km] }
  - { class: not_weather, name: clear-air, sweeps: [0], azimuth: [20, 80], range: [5 km, 25 km] }
