version: 1
values:
  PHIDP: { unit: radians }
  VRADH: { unit: standard } # the file is right, so do not convert it
  WRADH: { scale: 13.3, range: [0, 20] }
  DBTH: { no-echo: -10.5 }
  RHOHV: { use: false }
ray-times: keep
