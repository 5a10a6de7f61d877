"""What a user of Py-ART writes to filter a Level II volume by texture and save it."""
import sys

import pyart

radar = pyart.io.read_nexrad_archive(sys.argv[1])
gates = pyart.filters.moment_and_texture_based_gate_filter(radar, phi_field="differential_phase")
radar.add_field_like("reflectivity", "excluded", gates.gate_excluded.astype("i1"))
pyart.io.write_cfradial(sys.argv[2], radar)
