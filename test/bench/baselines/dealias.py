"""What a user of Py-ART writes to dealias a Level II volume and save it."""
import sys

import pyart

radar = pyart.io.read_nexrad_archive(sys.argv[1])
radar.add_field("corrected_velocity", pyart.correct.dealias_region_based(radar))
pyart.io.write_cfradial(sys.argv[2], radar)
