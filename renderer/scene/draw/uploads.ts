/** What has been sent to the GPU. Whatever one picture does not use is freed. */
export class Uploads<K, V extends { dispose(): void }> {
  private kept = new Map<K, V>()
  private used = new Map<K, V>()

  constructor(private readonly upload: (key: K) => V) {}

  get(key: K): V {
    const value = this.used.get(key) ?? this.kept.get(key) ?? this.upload(key)
    this.used.set(key, value)
    return value
  }

  sweep(): void {
    for (const [key, value] of this.kept) if (!this.used.has(key)) value.dispose()
    this.kept = this.used
    this.used = new Map()
  }
}
