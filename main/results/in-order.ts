/** The results of `work` on each item, in the items' order, with up to `ahead` of them under way at a time. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  ahead: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const pending: Promise<Result>[] = []
  for (const item of items) {
    const result = work(item)
    // A failure is thrown when its turn comes, not before.
    result.catch(() => {})
    if (pending.push(result) >= ahead) yield await pending.splice(0, 1)[0]
  }
  for (const result of pending) yield await result
}
