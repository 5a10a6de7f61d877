/**
 * Returns the first item, and an iterable of all items from the start. It drops its reference to the first once
 * that is yielded.
 */
export function peek<Item>(items: IterableIterator<Item>): { first: Item | undefined; all: Iterable<Item> } {
  const next = items.next();
  return next.done
    ? { first: undefined, all: [] }
    : { first: next.value, all: prependTaken([next.value], items) };
}

function* prependTaken<Item>(taken: Item[], rest: Iterable<Item>): Generator<Item> {
  yield* taken.splice(0);
  yield* rest;
}
