version: 1
description: Finds ground clutter in I/Q by CMD and filters it there, which keeps the weather under it.
extends: cmd

steps:
  # Under CMD's 0.5, so that the texture alone can flag a gate: filtering rain costs little, missing clutter much.
  classify: { with: { threshold: 0.45 } }
  filter:
    use: iq/regression # or iq/gmap
    in: { scan: read, where: fill }
  filtered: { use: moments/pulse-pair, in: { scan: filter } }
  clean: null

# DBTH is the reflectivity before the filter, DBZH that after it, and CFP their difference.
carry: filtered

outputs:
  ECHO_CLASS: fill # where the filter was at work
  DBZH_CLEAN: null
