"""What a user of xradar and wradlib writes to classify a GAMIC sweep and save it."""
import sys

import numpy as np
import wradlib
import xradar

tree = xradar.io.open_gamic_datatree(sys.argv[1])
sweep = tree["sweep_0"].to_dataset(inherit=False).load()
phidp = sweep.PHIDP.values
kdp = wradlib.dp.kdp_from_phidp(phidp, winlen=21, dr=0.1)
inputs = {"zdr": sweep.ZDR.values, "rho": sweep.RHOHV.values, "phi": phidp, "dop": sweep.VRADH.values}
weather, _ = wradlib.classify.classify_echo_fuzzy({**inputs, "map": np.zeros_like(phidp)})
dims = sweep.DBTH.dims
tree["sweep_0"] = sweep.assign(KDP_EST=(dims, kdp), ECHO_CLASS=(dims, (weather < 0.5).astype("i1")))
xradar.io.to_cfradial1(tree, sys.argv[2])
