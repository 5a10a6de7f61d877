/** The first byte after the module's constants: callers' data may start here. */
export function heapStart(): usize {
  return __heap_base;
}
