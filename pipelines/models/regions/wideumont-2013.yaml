version: 1
description: The sun, and clear air near the radar. Reflectivity alone.
labelled-by: a model, from pictures
scan: odim/20130429043000.rad.bewid.pvol.dbzh.scan1.hdf
regions:
  - { class: interference, name: sun, sweeps: [2], azimuth: [68, 69], range: [60 km, 240 km] }
  - { class: not_weather, name: clear-air, sweeps: [1, 2, 3], azimuth: [0, 360], range: [1 km, 15 km] }
