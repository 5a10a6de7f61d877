version: 1
description: The clutter mitigation decision of Hubbert et al. (2009), with the numbers of LROSE's Ts2Moments.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } }

  tdbz:
    use: texture/mean-square-step
    in: { field: [moments.DBTH, moments.DBZH] }
    with: { window: 9 gates, rays: 1 }
  spin:
    use: texture/spin
    in: { field: [moments.DBTH, moments.DBZH] }
    with: { window: 11 gates, rays: 1 }
  cpa:
    use: texture/median
    in: { field: moments.CPA }
    with: { window: 5 gates, rays: 1 }

  classify:
    use: fuzzy/classify
    in: { z: [moments.DBTH, moments.DBZH], snr: moments.SNRH, tdbz: tdbz, spin: spin, cpa: cpa }
    with: { rules: cmd }

  despeckle:
    use: qc/despeckle
    in: { classes: classify.class }
    with: { gates: 1, of: removed, along: ray }
  fill: { use: qc/fill-gaps, in: { classes: despeckle } }

  clean:
    use: qc/mask
    in: { field: [moments.DBZH, moments.DBTH], classes: fill }

outputs:
  ECHO_CLASS: fill
  DBZH_CLEAN: clean
