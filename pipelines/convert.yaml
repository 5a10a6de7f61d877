version: 1
description: Converts to another format and does nothing else. I/Q becomes moments.

steps:
  read: { use: read/auto }
  moments: { use: moments/pulse-pair, in: { scan: read } } # a file of moments passes through
