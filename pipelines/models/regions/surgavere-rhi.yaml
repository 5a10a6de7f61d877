version: 1
description: Rain, its melting layer and its anvil.
labelled-by: a model, from pictures
scan: iris/SUR210819000847.RAWKPL0
regions:
  - { class: weather, name: low, sweeps: [0, 1], elevation: [1, 6], range: [3 km, 80 km] }
  - { class: weather, name: high, sweeps: [0, 1], elevation: [6.1, 80], range: [1 km, 60 km] }
