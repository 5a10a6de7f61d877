version: 1
description: Rain and its melting layer at X band.
labelled-by: a model, from pictures
scan: cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc
regions:
  - { class: weather, name: low, sweeps: [0], elevation: [2, 15], range: [1 km, 28 km] }
  - { class: weather, name: high, sweeps: [0], elevation: [15.1, 90], range: [0.5 km, 20 km] }
