version: 1
description: The paper's classifier, with a longer K_DP window and no specks.
extends: paper # "echosift validate THIS_FILE --print" shows the inherited steps too

steps:
  kdp:
    with: { window: 3 km }

  # A new step. "echosift plugins" lists what can follow "use".
  despeckle:
    use: qc/despeckle
    in: { classes: classify.class }
    with: { gates: 5 }

  clean:
    in: { classes: despeckle }

outputs:
  ECHO_CLASS: despeckle
