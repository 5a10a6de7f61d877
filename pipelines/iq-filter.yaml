version: 1
description: Finds ground clutter in I/Q by CMD and filters it there, which keeps the weather under it.
extends: cmd

steps:
  phase-texture:
    use: texture/deviation
    in: { field: moments.PHIDP }
    with: { window: 7 gates, rays: 1 }
  coverage:
    use: texture/coverage
    in: { field: moments.PHIDP }
    with: { window: 7 gates, rays: 1 }
  classify:
    in: { phase-texture: phase-texture, coverage: coverage }
    with:
      # Under CMD's 0.5, so that the texture of Z alone can flag a gate: filtering most rain costs little.
      threshold: 0.45
      # Still, narrow rain is the exception. It has the CPA of clutter, but a smooth PhiDP on enough gates to tell.
      inputs:
        phase-texture: { unit: deg, optional: true }
        coverage: { unit: 1, optional: true }
      guards:
        smooth-phase: { class: weather, when: { phase-texture: { below: 10 }, coverage: { at-least: 0.8 } } }

  filter:
    use: iq/regression # or iq/gmap
    in: { scan: read, where: fill }
  filtered: { use: moments/pulse-pair, in: { scan: filter } }
  clean: null

# DBTH is the reflectivity before the filter, DBZH that after it, and CFP their difference.
carry: filtered

outputs:
  ECHO_CLASS: fill # where the filter was at work
  DBZH_CLEAN: filtered.DBZH # the name that every pipeline gives its result
