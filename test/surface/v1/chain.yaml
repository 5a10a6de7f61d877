version: 1
description: Every key of a pipeline.
extends: paper.yaml
plugins: [./halve.ts]
steps:
  half: { use: frozen/halve, in: { field: [moments.DBTH, moments.DBZH] } }
  classify:
    in: { kdp: null, zdr: null }
    with: { rules: rules.yaml }
carry: moments
outputs:
  KDP_EST: null
  HALF: half
  SCORE: classify.score-ground_clutter
bands:
  C: { half: { plus: 1 } }
writers:
  png: { width: 600 }
