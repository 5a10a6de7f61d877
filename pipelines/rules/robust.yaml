# Made by "echosift fit" for the step "classify" of pipeline "robust".
#
#                              skill  clutter found  weather lost  cores lost
# in the fit                   0.864         92.5 %         6.1 %       0.3 %
# each radar left out in turn  0.829         88.9 %         6.0 %       0.6 %

version: 1
description: Learnt from 6 sweeps of 6 radars, labelled by doppler-filter.
band: [S, C, X]

inputs:
  z: {unit: dBZ, required: true, description: Reflectivity before any filter}
  z-roughness: {unit: dB, description: Jitter from gate to gate}
  z-steps: {description: Mean squared step along the ray}
  z-peak: {unit: dB, description: Excess over the ray nearby}
  z-spread: {unit: dB, description: Deviation over a wide area}
  rhohv-mean: {unit: 1, description: Local mean}
  rhohv-peak: {unit: 1, description: Excess over that mean}
  phidp-roughness: {unit: deg, description: Local deviation}
  phidp-spread: {unit: deg, description: Deviation over a wide area}
  zdr-peak: {unit: dB, description: Excess over a wide mean}
  height: {unit: km, description: Of the beam above the radar}
  elevation: {unit: deg}

aggregator: weighted-mean
defuzzifier: threshold
threshold: 0.477

classes:
  weather: {code: 1}
  ground_clutter:
    code: 2
    removed: true
    rules:
      rhohv-mean:
        weight: 5.35
        table: [[0.38, 0.93], [0.57, 1], [0.74, 0.93], [0.89, 0.6], [0.968, 0.32], [0.993, 0.2], [0.998, 0]]
        missing: 0.57
      z-steps:
        weight: 3.32
        table: [[1, 0], [1.9, 0.07], [5, 0.45], [17, 0.66], [51, 0.93], [120, 0.92], [265, 1]]
        missing: 0.58
      z-spread:
        weight: 2.7
        table: [[1.8, 1], [2.6, 0.75], [4.5, 0.34], [7, 0.25], [9.5, 0.06], [13, 0], [18, 0.07]]
        missing: 0.35
      z-roughness:
        weight: 2.23
        table: [[0.43, 0.17], [0.62, 0], [1.1, 0.03], [1.8, 0.39], [3.5, 0.98], [5.5, 1], [8.5, 0.96]]
        missing: 0.5
      z-peak:
        weight: 1.84
        table: [[-8, 0], [-3.2, 0.17], [-0.7, 0.23], [0.9, 0.36], [4, 0.78], [10, 1], [16, 0.86]]
        missing: 0.49
      rhohv-peak:
        weight: 1.81
        table: [[-0.3, 0.74], [-0.12, 1], [-0.012, 0.82], [0.004, 0.61], [0.04, 0.56], [0.13, 0.32], [0.24, 0]]
        missing: 0.58
      z:
        weight: 1.45
        table: [[10.2, 0], [11.5, 0.11], [15, 0.42], [21, 0.52], [28, 0.65], [38, 1], [49, 0.79]]
        missing: 0.5
      phidp-spread:
        weight: 1.35
        table: [[1.9, 0.32], [3.4, 0.68], [8, 0], [16, 0.02], [28, 0.56], [50, 0.99], [69, 1]]
        missing: 0.51
      zdr-peak:
        weight: 1.16
        table: [[-5.7, 1], [-2.8, 0.69], [-0.6, 0.25], [0, 0.1], [0.5, 0.01], [2, 0], [4.8, 0.1]]
        missing: 0.31
      phidp-roughness:
        weight: 1.1
        table: [[0.5, 0.31], [1, 0], [2.5, 0.25], [6, 0.1], [23, 0.86], [56, 1], [87, 0.81]]
        missing: 0.48
  noise:
    code: 3
    removed: true
    rules:
      weak-and-uncorrelated:
        aggregator: minimum
        rules:
          z: {ramp: [10, 9]}
          rhohv-mean: {ramp: [0.85, 0.7], missing: 0}
          phidp-spread: {ramp: [12, 18]}

vetoes:
  storm-core:
    class: ground_clutter
    when:
      z: {at-least: 40}
      rhohv-mean: {at-least: 0.9}
      phidp-roughness: {below: 12}
      z-roughness: {below: 4}
  melting-layer:
    class: ground_clutter
    when:
      height: {at-least: 1.5}
      rhohv-mean: {at-least: 0.85}
      z-roughness: {below: 4}
  overhead:
    class: ground_clutter
    when:
      elevation: {at-least: 8}
      height: {at-least: 1}
      rhohv-mean: {at-least: 0.6, missing: true}

fallbacks:
  z-alone:
    without: [rhohv-mean, rhohv-peak, phidp-roughness, phidp-spread, zdr-peak]
    threshold: 0.508
    classes:
      ground_clutter:
        rules:
          z-steps:
            weight: 4.6
            table: [[1, 0], [1.9, 0.05], [5, 0.34], [17, 0.65], [51, 0.86], [120, 0.87], [265, 1]]
            missing: 0.54
          z-roughness:
            weight: 3.13
            table: [[0.43, 0.41], [0.62, 0.14], [1.1, 0], [1.8, 0.31], [3.5, 0.95], [5.5, 0.97], [8.5, 1]]
            missing: 0.54
          z-spread:
            weight: 2.94
            table: [[1.8, 1], [2.6, 0.76], [4.5, 0.38], [7, 0.22], [9.5, 0.07], [13, 0], [18, 0.14]]
            missing: 0.37
          z-peak:
            weight: 2.42
            table: [[-8, 0], [-3.2, 0.1], [-0.7, 0.13], [0.9, 0.18], [4, 0.54], [10, 1], [16, 0.91]]
            missing: 0.41
          z:
            weight: 0.77
            table: [[10.2, 1], [11.5, 0.98], [15, 0.91], [21, 0.4], [28, 0.13], [38, 0.39], [49, 0]]
            missing: 0.54
