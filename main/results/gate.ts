type Waiter = { share: number; enter(): void }

/** Lets work through in order, for as long as the shares of what is under way sum to at most 1. */
export class Gate {
  private readonly waiting: Waiter[] = []
  private readonly inside = new Set<Waiter>()

  /** Work whose `signal` aborts while it waits is dropped. Once begun, it keeps its share until it ends. */
  async pass<T>(share: number, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    const { promise, resolve } = Promise.withResolvers<void>()
    const waiter: Waiter = { share, enter: resolve }
    this.waiting.push(waiter)
    this.admit()
    await promise
    try {
      signal?.throwIfAborted()
      return await work()
    } finally {
      this.inside.delete(waiter)
      this.admit()
    }
  }

  private admit(): void {
    for (let [next] = this.waiting; next; [next] = this.waiting) {
      const used = [...this.inside].reduce((sum, { share }) => sum + share, 0)
      if (used > 0 && used + next.share > 1 + 1e-9) return
      this.waiting.shift()
      this.inside.add(next)
      next.enter()
    }
  }
}
