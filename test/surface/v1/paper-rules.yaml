version: 1
description: Ground clutter or weather at X band, with the paper's printed numbers. It removes storm cores.
citation: Shi Zhao, He Jianxin, Li Xuehua, Zhang Fugui and Wang Xu, Chengdu University of Information Technology
band: X

inputs:
  z: { unit: dBZ, required: true, floor: 10 }
  zdr: { unit: dB }
  kdp: { unit: deg/km }
  rhohv: { unit: 1 }
needs-one-of: [zdr, kdp, rhohv]

aggregator: weighted-mean
defuzzifier: maximum
tie: weather

classes:
  weather:
    code: 1
    rules:
      z: { trapezoid: [10, 15, 45, 70], weight: 0.25 }
      zdr: { trapezoid: [-3, -2, 5, 6], weight: 0.25 }
      kdp: { trapezoid: [-6, -4, 4, 6], weight: 0.25 }
      rhohv: { trapezoid: [0.7, 0.85, 1, 1], weight: 0.25 }
  ground_clutter:
    code: 2
    removed: true
    rules:
      z: { trapezoid: [30, 40, 55, 70], weight: 0.2 }
      zdr: { trapezoid: [-20, -5, 5, 20], weight: 0.15 }
      kdp: { trapezoid: [-100, -30, 30, 80], weight: 0.5 }
      rhohv: { trapezoid: [0.2, 0.9, 1, 1], weight: 0.15 }
