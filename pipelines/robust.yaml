version: 1
description: Clutter, noise or weather at S, C and X band, with no settings. It keeps storm cores.

# The inputs are local structure, not values, so a bias in ZDR or the system phase has no say. Small windows
# count gates, as clutter changes from one to the next whatever their length; large ones are lengths.
steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } } # a file of moments passes through

  z-ripple:
    use: texture/departure
    in: { field: [moments.DBTH, moments.DBZH] }
    with: { window: 3 gates }
  z-roughness:
    use: texture/deviation
    in: { field: z-ripple }
    with: { window: 7 gates, rays: 3 }
  z-steps:
    use: texture/mean-square-step
    in: { field: [moments.DBTH, moments.DBZH] }
    with: { window: 11 gates, rays: 5 }
  z-peak:
    use: texture/departure
    in: { field: [moments.DBTH, moments.DBZH] }
    with: { window: 2 km }
  z-spread:
    use: texture/deviation
    in: { field: [moments.DBTH, moments.DBZH] }
    with: { window: 5 km, rays: 9 }
  rhohv-mean:
    use: texture/mean
    in: { field: [moments.URHOHV, moments.RHOHV] }
    with: { window: 3 gates, rays: 3 }
  rhohv-peak:
    use: texture/departure
    in: { field: [moments.URHOHV, moments.RHOHV] }
    with: { window: 3 gates, rays: 3 }
  phidp-roughness:
    use: texture/deviation
    in: { field: [moments.UPHIDP, moments.PHIDP] }
    with: { window: 3 gates, rays: 3 }
  phidp-spread:
    use: texture/deviation
    in: { field: [moments.UPHIDP, moments.PHIDP] }
    with: { window: 10 km, rays: 15 }
  zdr-peak:
    use: texture/departure
    in: { field: [moments.UZDR, moments.ZDR] }
    with: { window: 5 km, rays: 9 }
  beam: { use: geometry/beam, in: { scan: moments } }

  classify:
    use: fuzzy/classify
    in:
      z: [moments.DBTH, moments.DBZH]
      z-roughness: z-roughness
      z-steps: z-steps
      z-peak: z-peak
      z-spread: z-spread
      rhohv-mean: rhohv-mean
      rhohv-peak: rhohv-peak
      phidp-roughness: phidp-roughness
      phidp-spread: phidp-spread
      zdr-peak: zdr-peak
      height: beam.height
      elevation: beam.elevation
    with: { rules: robust } # docs/robust.md has the command that learns rules/robust.yaml again

  clean:
    use: qc/mask
    in: { field: [moments.DBZH, moments.DBTH], classes: classify.class }

outputs:
  ECHO_CLASS: classify.class
  DBZH_CLEAN: clean
