version: 1
description: Weather or not, by the depolarisation ratio. Strong echo is spared.
citation: Kilambi, Fabry and Meunier (2018), as implemented in drqc, of Environment and Climate Change Canada

inputs:
  z: { unit: dBZ, required: true }
  depolarisation: { unit: dB, required: true } # a gate without it is not classified, and so is kept

threshold: 0.5
tie: weather

classes:
  weather: { code: 1 }
  ground_clutter:
    code: 2
    removed: true
    rules:
      depolarisation: { ramp: [-24, 0] } # passes 0.5 at the limit of -12 dB

guards:
  strong-echo: { class: weather, when: { z: { at-least: 35 } } }
