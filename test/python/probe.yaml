version: 1
plugins: [./probe.mjs]
steps:
  read: { use: read/auto }
  probe: { use: test/probe, in: { z: read.DBZH, velocity: read.VRADH } }
outputs:
  ECHO_CLASS: probe.classes
  NO_ECHO: probe.noEcho
  FACTS: probe.facts
mask: ECHO_CLASS
