version: 1
description: Unfolds radial velocity, after mending the errors of dual-PRF data.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } } # a file of moments passes through

  # A sweep of one PRF passes through.
  dual-prf: { use: velocity/dual-prf, in: { velocity: [moments.VRADH, moments.UVRADH, moments.VRADV] } }
  dealias:
    use: velocity/dealias
    in: { velocity: dual-prf }
    with: { other-sweeps: true }

outputs:
  VRADDH: dealias
