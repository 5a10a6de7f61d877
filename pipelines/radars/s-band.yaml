version: 1
description: Any S-band radar whose files do not give the wavelength.
band: S
