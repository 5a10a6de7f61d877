version: 1
description: My radar. Give only what its files lack or have wrong.

calibration:
  z-offset: 0 dB # how much too high the radar reads
  zdr-offset: 0 dB

# name: My radar
# wavelength: 5.3 cm
# site: { latitude: 50.73, longitude: 7.07, altitude: 99 m }
# phase: { period: 180 deg, sign: -1 }
# velocity: { sign: -1 }
# fields: { DBTH: total_power_h, RHOHV: rho } # "echosift inspect SCAN" shows the file's names
# steps:
#   kdp: { window: 3 km }
