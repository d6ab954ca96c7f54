/** A map that forgets what was used longest ago, once the weights of its values pass `capacity`. */
export class LruCache<Key, Value> {
  private readonly values = new Map<Key, Value>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value) => number = () => 1,
  ) {}

  get(key: Key): Value | undefined {
    const value = this.values.get(key);
    if (value !== undefined && this.values.delete(key)) this.values.set(key, value);
    return value;
  }

  set(key: Key, value: Value): Value {
    this.delete(key);
    this.weight += this.weigh(value);
    for (const oldest of this.values.keys()) {
      if (this.weight <= this.capacity) break;
      this.delete(oldest);
    }
    this.values.set(key, value);
    return value;
  }

  all(): Value[] {
    return [...this.values.values()];
  }

  delete(key: Key): void {
    const value = this.values.get(key);
    if (value !== undefined && this.values.delete(key)) this.weight -= this.weigh(value);
  }
}
