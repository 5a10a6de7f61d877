version: 1
description: The labelled scans that clean.json is learnt from. docs/clean.md has the command.
folds: 6
seed: 1
max-gates: 3000

sources:
  # The field MANUAL of jersey-0735 is an outside test, so nothing is learnt from that scene.
  - { labels: scenes, unfitted: [jersey-0735] }

  # Upper sweeps, RHIs, weak edges and more radars with reflectivity alone.
  - { labels: regions }

  # Regions are wide, and reward a blurred classifier. These labels go gate by gate, and keep it sharp.
  - name: six sweeps
    labels: doppler-filter
    blind: true
    weight: 4
    input:
      - gamic/2014-08-10--182000.ppi.mvol
      - rainbow/dx50
      - odim/CASBV_201907302000_0.4.h5
      - odim/WKR_201209090100_POLPPI.h5
      - iris/SUR210819000227.RAWKPJV
      - cfradial/MLL2217907250U.003.nc

  # The same for three radars with a single polarisation.
  - name: three sweeps
    labels: doppler-filter
    blind: true
    weight: 1.5
    input:
      - odim/40_20181220_060630.pvol.h5
      - odim/T_PAZE63_C_LFPW_20230420065446.h5
      - scenes/files/cdv/CDV180107_tornado.RAW
