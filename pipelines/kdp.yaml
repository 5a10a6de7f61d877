version: 1
description: K_DP for rain estimation, and the filtered PhiDP without the system phase.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } } # a file of moments passes through

  # Only the phase is needed. The others screen it and sharpen the result, where the sweep has them.
  kdp:
    use: kdp/spline
    in:
      phidp: [moments.UPHIDP, moments.PHIDP] # the first that the sweep has
      z: [moments.DBZH, moments.DBTH]
      zdr: [moments.ZDR, moments.UZDR]
      rhohv: [moments.RHOHV, moments.URHOHV]

outputs:
  KDP_EST: kdp
  PHIDP_EST: kdp.phidp
