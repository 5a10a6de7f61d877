version: 1
description: Light rain. Single polarisation.
labelled-by: a model, from pictures
scan: odim/T_PAZE63_C_LFPW_20230420065446.h5
regions:
  - { class: weather, name: light-rain, sweeps: [0], azimuth: [20, 130], range: [60 km, 180 km] }
