version: 1
description: The depolarisation ratio of Kilambi et al. (2018), with the numbers of Canada's drqc.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } }

  depolarisation:
    use: texture/depolarisation-ratio
    in: { zdr: [moments.UZDR, moments.ZDR], rhohv: [moments.URHOHV, moments.RHOHV] }

  classify:
    use: fuzzy/classify
    in: { z: [moments.DBTH, moments.DBZH], depolarisation: depolarisation }
    with: { rules: kilambi }

  despeckle: { use: qc/despeckle, in: { classes: classify.class } }

  clean:
    use: qc/mask
    in: { field: [moments.DBZH, moments.DBTH], classes: despeckle }

outputs:
  ECHO_CLASS: despeckle
  DBZH_CLEAN: clean
