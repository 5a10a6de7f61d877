/** One ray of a field, with `none` for "no echo" and `unmeasured` for "not measured". */
export function gatesOf({ fields, geometry }, name: string, ray = 0) {
  const { values, noEcho } = fields.get(name);
  return Array.from({ length: geometry.gateCount }, (_, gate) => {
    const at = ray * geometry.gateCount + gate;
    if (Number.isNaN(values[at])) return noEcho?.[at] ? 'none' : 'unmeasured';
    return Number(values[at].toFixed(3)) + 0;
  });
}
