version: 1
description: Removes clutter, spokes and speckle, then fills small holes, corrects ZDR's offset and attenuation, and dealiases velocity.
extends: robust

steps:
  # These steps decide which gates are removed, and record the reason.
  spokes:
    use: qc/spokes
    in: { z: [moments.DBTH, moments.DBZH], rhohv: [moments.URHOHV, moments.RHOHV] }
  unwanted: { use: qc/any, in: { classified: classify.class, spokes: spokes } }
  speckle:
    use: qc/isolated-echo
    in: { field: [moments.DBTH, moments.DBZH], without: unwanted }
  reasons:
    use: qc/overlay
    in: { classes: classify.class, z: [moments.DBTH, moments.DBZH], interference: spokes, speckle: speckle }

  clean: { in: { classes: reasons } }

  # Some radars give ZDR and PhiDP at every gate. Without reflectivity, they are noise.
  empty: { use: qc/threshold, in: { field: clean }, with: { below: -40, missing: set } }
  clean-zdr: { use: qc/mask, in: { field: [moments.ZDR, moments.UZDR], classes: empty } }
  clean-phidp: { use: qc/mask, in: { field: [moments.UPHIDP, moments.PHIDP], classes: empty } }

  # The offset comes from the whole scan. Its inputs are the moments as read, so no sweep is classified twice for it.
  offset:
    use: qc/zdr-offset
    in:
      zdr: [moments.ZDR, moments.UZDR]
      z: [moments.DBZH, moments.DBTH]
      rhohv: [moments.RHOHV, moments.URHOHV]
  calibrated-zdr: { use: qc/mask, in: { field: offset, classes: empty } }

  # Small holes are filled, and Z and ZDR are corrected for attenuation.
  phase:
    use: kdp/spline
    in: { phidp: clean-phidp, z: clean, zdr: clean-zdr, rhohv: [moments.RHOHV, moments.URHOHV] }
  filled-z: { use: qc/interpolate, in: { field: clean, where: reasons } }
  filled-zdr: { use: qc/interpolate, in: { field: [calibrated-zdr, clean-zdr], where: reasons } }
  attenuation:
    use: qc/attenuation
    in: { z: filled-z, zdr: filled-zdr, phidp: phase.phidp }

  # Clutter stands still in any wind, so it goes before the velocity is unfolded.
  clean-velocity: { use: qc/mask, in: { field: [moments.VRADH, moments.UVRADH], classes: empty } }
  dual-prf: { use: velocity/dual-prf, in: { velocity: clean-velocity } }
  dealias: { use: velocity/dealias, in: { velocity: dual-prf } }

outputs:
  ECHO_CLASS: reasons
  DBZH_CORR: attenuation.z
  ZDR_CORR: attenuation.zdr
  KDP_EST: phase.kdp
  PIA: attenuation.pia
  VRADDH: dealias
