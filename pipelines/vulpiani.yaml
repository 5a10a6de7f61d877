version: 1
description: Vulpiani et al. (2012), with the numbers of wradlib's classify_echo_fuzzy.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } }

  zdr-texture: { use: texture/neighbour-rms, in: { field: [moments.UZDR, moments.ZDR] } }
  rhohv-texture: { use: texture/neighbour-rms, in: { field: [moments.URHOHV, moments.RHOHV] } }
  phidp-texture: { use: texture/neighbour-rms, in: { field: [moments.UPHIDP, moments.PHIDP] } }

  # The rules also take "map", "depolarisation" and "cpa", when they are wired.
  classify:
    use: fuzzy/classify
    in:
      z: [moments.DBTH, moments.DBZH]
      zdr-texture: zdr-texture
      rhohv-texture: rhohv-texture
      phidp-texture: phidp-texture
      rhohv: [moments.URHOHV, moments.RHOHV]
      velocity: [moments.UVRADH, moments.VRADH] # --set classify.in.velocity=null does without it
    with: { rules: vulpiani }

  clean:
    use: qc/mask
    in: { field: [moments.DBZH, moments.DBTH], classes: classify.class }

outputs:
  ECHO_CLASS: classify.class
  DBZH_CLEAN: clean
