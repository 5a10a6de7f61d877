/** A map that forgets the entry that was used longest ago, once it is full. */
export class Recent<Value> {
  private readonly entries = new Map<string, Value>();
  private readonly capacity: number;
  private readonly onForget?: (value: Value) => void;

  constructor(capacity: number, onForget?: (value: Value) => void) {
    this.capacity = capacity;
    this.onForget = onForget;
  }

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    if (this.entries.delete(key) && value !== undefined) this.entries.set(key, value);
    return value;
  }

  set(key: string, value: Value): Value {
    this.forget(key);
    this.entries.set(key, value);
    if (this.entries.size > this.capacity) this.forget([...this.entries.keys()][0]);
    return value;
  }

  clear(): void {
    for (const key of this.entries.keys()) this.forget(key);
  }

  private forget(key: string): void {
    const value = this.entries.get(key);
    this.entries.delete(key);
    if (value !== undefined) this.onForget?.(value);
  }
}
