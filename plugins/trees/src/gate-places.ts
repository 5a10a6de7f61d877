import type { RayRows, SparseCodes } from '@echosift/gates';

/** Finds the codes of some gates in sparse fields. Fields that share their lists share the search. */
export class GatePlaces {
  readonly gates: Int32Array;
  readonly #places = new Map<Int32Array, Int32Array | undefined>();
  readonly #sharedCodes = new Map<Int32Array, Int32Array>();

  constructor(gates: Int32Array) {
    this.gates = gates;
  }

  /** For each of the gates, the index of its code. It is undefined if the field does not list them all. */
  findCodes({ gates: listed, codeOf }: SparseCodes): Int32Array | undefined {
    if (listed === this.gates && codeOf) return codeOf;
    if (!this.#places.has(listed)) this.#places.set(listed, findPlaces(this.gates, listed));
    const places = this.#places.get(listed);
    if (!places || !codeOf) return places;
    if (places.length === listed.length) return codeOf;
    const indexes = this.#sharedCodes.get(codeOf) ?? pickIndexes(codeOf, places);
    this.#sharedCodes.set(codeOf, indexes);
    return indexes;
  }

  /** For each of the gates, the index of its value in rows of whole rays. */
  findInRows({ starts, gateCount }: RayRows): Int32Array {
    const { gates } = this;
    const indexes = new Int32Array(gates.length);
    for (let at = 0; at < gates.length; at++) {
      const ray = (gates[at] / gateCount) | 0;
      indexes[at] = starts[ray] + gates[at] - ray * gateCount;
    }
    return indexes;
  }
}

function findPlaces(gates: Int32Array, listed: Int32Array): Int32Array | undefined {
  const places = new Int32Array(gates.length);
  let count = 0;
  for (let place = 0; place < listed.length && count < gates.length; place++)
    if (listed[place] === gates[count]) places[count++] = place;
  return count === gates.length ? places : undefined;
}

function pickIndexes(indexes: Int32Array, places: Int32Array): Int32Array {
  const picked = new Int32Array(places.length);
  for (let at = 0; at < places.length; at++) picked[at] = indexes[places[at]];
  return picked;
}
