version: 1
description: Any X-band radar whose files do not give the wavelength.
band: X
