const SPELLINGS: Readonly<Record<string, RegExp>> = {
  dBZ: /^dbz[ehv]?$/i,
  dB: /^(db|decibels?)$/i,
  deg: /^(deg|degs|degrees?|°)$/i,
  rad: /^(rad|radians?)$/i,
  'deg/km': /^(deg|degrees?|°)( ?\/ ?km| km\^?-1|[ _]per[ _](km|kilomet(er|re)))$/i,
  'm/s': /^(m|met(er|re)s?)( ?\/ ?s(ec(ond)?)?| ?s\^?-1|[ _]per[ _]second)$/i,
  'mm6/m3': /^mm\^?6( ?\/ ?m\^?3| m\^?-3)$/i,
  '%': /^(%|percent)$/i,
  '1': /^(1|-|unitless|dimensionless|none|ratio)$/i,
};

/** Our spelling of a unit, or undefined when it is not one that we know. */
export function knownUnit(spelling: string): string | undefined {
  return Object.keys(SPELLINGS).find((unit) => SPELLINGS[unit].test(spelling.trim()));
}
