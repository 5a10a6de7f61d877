version: 1
description: Every key of a profile, but for the frequency, which excludes the wavelength.
name: Frozen
wavelength: 5.3 cm
band: C
site: { latitude: 50, longitude: 7, altitude: 100 m }
calibration: { z-offset: 2 dB, zdr-offset: -1 dB, noise-h: -70, noise-v: -70, base-h: -30, base-v: -30 }
phase: { period: 180 deg, sign: -1 }
velocity: { sign: -1 }
fields: { RHOHV: own_rho }
reader: { use: read/auto, with: { pulses: 32 } }
steps:
  kdp/least-squares: { window: 1 km }
