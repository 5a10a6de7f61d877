version: 1
description: Ground clutter is echo with low rhoHV, or with extreme ZDR or K_DP.

# The pipeline must wire these inputs. The default pipeline wires all four.
inputs:
  z: { unit: dBZ, required: true }
  zdr: { unit: dB }
  kdp: { unit: deg/km }
  rhohv: { unit: 1 }
needs-one-of: [zdr, kdp, rhohv]

aggregator: weighted-mean
defuzzifier: threshold
threshold: 0.4

classes:
  weather: { code: 1 } # no rules: a gate is weather unless clutter scores above the threshold
  ground_clutter:
    code: 2
    removed: true
    rules:
      rhohv: { ramp: [0.95, 0.8], weight: 1 } # 0 at the first number, 1 at the second
      kdp: { table: [[-10, 1], [-3, 0], [6, 0], [15, 1]], weight: 1 }
      zdr: { table: [[-4, 1], [-2, 0], [5, 0], [7, 1]], weight: 0.5 }

vetoes:
  storm-core: { class: ground_clutter, when: { z: { above: 45 }, rhohv: { above: 0.97 } } }
