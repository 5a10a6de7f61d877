version: 1
description: Any C-band radar whose files do not give the wavelength.
band: C
