version: 1
description: Ground clutter or weather by the classifier of Shi et al., as printed. It removes storm cores.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } } # a file of moments passes through

  # The paper does not say how K_DP is made. The file's own is smoothed, which hides the noise that marks clutter.
  kdp:
    use: kdp/least-squares
    in: { phidp: [moments.UPHIDP, moments.PHIDP] } # the first that the sweep has
    with: { window: 2 km }

  classify:
    use: fuzzy/classify
    in:
      z: [moments.DBTH, moments.DBZH]
      zdr: [moments.UZDR, moments.ZDR]
      rhohv: [moments.URHOHV, moments.RHOHV]
      kdp: kdp
    with: { rules: shi-xband } # rules/shi-xband.yaml has the numbers, and our other readings of the paper

  clean:
    use: qc/mask
    in: { field: [moments.DBZH, moments.DBTH], classes: classify.class }

outputs:
  ECHO_CLASS: classify.class
  KDP_EST: kdp
  DBZH_CLEAN: clean
