version: 1
description: Gabella (2002), for single-polarisation radars, with the numbers of wradlib's filter_gabella.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } }

  shape:
    use: texture/gabella
    in: { field: [moments.DBTH, moments.DBZH] }
    with: { window: 5 gates, rays: 5 }

  classify:
    use: fuzzy/classify
    in:
      z: [moments.DBTH, moments.DBZH]
      neighbours: shape.neighbours
      area-ratio: shape.area-ratio
    with: { rules: gabella }

  clean:
    use: qc/mask
    in: { field: [moments.DBZH, moments.DBTH], classes: classify.class }

outputs:
  ECHO_CLASS: classify.class
  DBZH_CLEAN: clean
