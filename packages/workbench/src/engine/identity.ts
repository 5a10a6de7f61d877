const numbers = new WeakMap<object, number>();
let count = 0;

/** Fields never change, so whatever is made from the same ones need not be sent to the page again. */
export function identify(kind: string, ...sources: readonly (object | undefined)[]): string {
  for (const source of sources) if (source && !numbers.has(source)) numbers.set(source, ++count);
  return [kind, ...sources.map((source) => (source ? numbers.get(source) : 0))].join(' ');
}
