import type { StoreApi } from 'zustand'

/** Resolves as soon as a store's state meets the condition. */
export function until<State>(store: StoreApi<State>, isMet: (state: State) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (!isMet(store.getState())) return
      stop()
      resolve()
    }
    const stop = store.subscribe(check)
    check()
  })
}
