version: 1
description: Finds ground clutter in I/Q and filters it there, which keeps the weather under it.
extends: cmd

steps:
  # Other radars' pulses and the receiver's offset are repaired first, or they would pass for clutter or weather.
  iq-interference: { use: iq/interference, in: { scan: read } }
  iq-dc-offset: { use: iq/dc-offset, in: { scan: iq-interference } }
  moments: { in: { scan: iq-dc-offset } }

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
      # This is under CMD's 0.5, so that the texture of Z alone can flag a gate: filtering most rain costs little.
      threshold: 0.45
      inputs:
        phase-texture: { unit: deg, optional: true }
        coverage: { unit: 1, optional: true }
      guards:
        # Still, narrow rain has the CPA of clutter, but a smooth PhiDP on enough gates to tell.
        smooth-phase: { class: weather, when: { phase-texture: { below: 10 }, coverage: { at-least: 0.8 } } }
        # Clutter about as strong as the rain leaves Z smooth, but not PhiDP. CPA tells it from weak, noisy echo.
        rough-phase:
          {
            class: ground_clutter,
            when: { phase-texture: { above: 12 }, cpa: { above: 0.2 }, snr: { above: 8 } },
          }

  filter:
    use: iq/regression # or iq/gmap
    in: { scan: iq-dc-offset, where: fill }
  filtered: { use: moments/pulse-pair, in: { scan: filter } }
  iq-flags: { use: iq/flags, in: { scan: read, moments: filtered } }
  clean:
    in: { field: filtered.DBZH, classes: iq-flags }

# DBTH is the reflectivity before the filter, DBZH that after it, and CFP their difference.
carry: filtered

outputs:
  ECHO_CLASS: fill # where the filter was at work
  IQ_FLAG: iq-flags
  DBZH_CLEAN: [clean, filtered.DBZH] # without clutter residue and second-trip echo
