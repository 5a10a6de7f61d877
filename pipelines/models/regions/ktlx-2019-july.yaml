version: 1
description: Insects aloft.
labelled-by: a model, from pictures
scan: scenes/files/ktlx-2019jul/KTLX20190715_120037_V06
regions:
  - { class: biological, name: insects, sweeps: [2, 4, 5], azimuth: [0, 360], range: [5 km, 40 km] }
