version: 1
description: Ground clutter or weather by the classifier of Shi et al., as printed. It removes storm cores.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } }

  kdp:
    use: kdp/least-squares
    in: { phidp: [moments.UPHIDP, moments.PHIDP] }
    with: { window: 2 km }

  classify:
    use: fuzzy/classify
    in:
      z: [moments.DBTH, moments.DBZH]
      zdr: [moments.UZDR, moments.ZDR]
      rhohv: [moments.URHOHV, moments.RHOHV]
      kdp: kdp
    with: { rules: paper-rules.yaml }

  clean:
    use: qc/mask
    in: { field: [moments.DBTH, moments.DBZH], classes: classify.class }

outputs:
  ECHO_CLASS: classify.class
  KDP_EST: kdp
  DBZH_CLEAN: clean
