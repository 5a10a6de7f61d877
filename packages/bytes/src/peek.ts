/** The first item, and all of them from the start. The first is let go once it has been walked past. */
export function peek<Item>(items: IterableIterator<Item>): { first: Item | undefined; all: Iterable<Item> } {
  const next = items.next();
  return next.done ? { first: undefined, all: [] } : { first: next.value, all: resumed([next.value], items) };
}

function* resumed<Item>(taken: Item[], rest: Iterable<Item>): Generator<Item> {
  yield* taken.splice(0);
  yield* rest;
}
