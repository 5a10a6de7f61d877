version: 1
description: The texture gate filter, with the numbers of Py-ART's moment_and_texture_based_gate_filter.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } }

  z-texture:
    use: texture/deviation
    in: { field: [moments.DBTH, moments.DBZH] }
    with: { window: 7 gates, rays: 1 }
  zdr-texture:
    use: texture/deviation
    in: { field: [moments.UZDR, moments.ZDR] }
    with: { window: 7 gates, rays: 1 }
  rhohv-texture:
    use: texture/deviation
    in: { field: [moments.URHOHV, moments.RHOHV] }
    with: { window: 7 gates, rays: 1 }
  phidp-texture:
    use: texture/deviation
    in: { field: [moments.UPHIDP, moments.PHIDP] }
    with: { window: 7 gates, rays: 1 }

  classify:
    use: fuzzy/classify
    in:
      z: [moments.DBTH, moments.DBZH]
      z-texture: z-texture
      zdr-texture: zdr-texture
      rhohv-texture: rhohv-texture
      phidp-texture: phidp-texture
      rhohv: [moments.URHOHV, moments.RHOHV]
    with: { rules: pyart-texture }

  clean:
    use: qc/mask
    in: { field: [moments.DBZH, moments.DBTH], classes: classify.class }

outputs:
  ECHO_CLASS: classify.class
  DBZH_CLEAN: clean
