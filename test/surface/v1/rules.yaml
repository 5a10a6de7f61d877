version: 1
description: Every key of a rule set.
citation: None
band: [C, X]
inputs:
  z: { unit: dBZ, required: true, floor: 5, description: Reflectivity }
  rhohv: { unit: 1, optional: true }
aggregator: weighted-mean
defuzzifier: threshold
threshold: 0.9
tie: weather
classes:
  weather: { code: 1 }
  ground_clutter:
    code: 2
    removed: true
    rules:
      rhohv: { ramp: [1, 0.5], weight: 3, missing: 0.5, absent: drop }
      shape:
        aggregator: maximum
        rules:
          z: { table: [[20, 0], [60, 1]] }
          bell: { input: z, gaussian: { centre: -100, width: 1 } }
          box: { input: z, beta: { centre: -100, width: 1, slope: 9 } }
          top: { input: z, trapezoid: [80, 81, 82, 83] }
vetoes:
  weak: { class: ground_clutter, when: { z: { below: 15 } } }
guards:
  absurd: { class: ground_clutter, when: { z: { at-least: 70 } } }
fallbacks:
  z-alone:
    without: [rhohv]
    classes: { ground_clutter: { rules: { z: { ramp: [0, 40] } } } }
bands:
  C: { threshold: 0.5 }
