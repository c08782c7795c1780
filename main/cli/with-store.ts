import type { Shard } from '../../core/sweep/sweep'
import { blamed } from '../store/damage'
import { Store } from '../store/store'
import type { CommonOptions } from './options'

export async function withStore(
  options: CommonOptions & { shard?: Shard },
  work: (store: Store) => void | Promise<void>,
): Promise<void> {
  const store = new Store(options.db, { isShard: options.shard !== undefined })
  try {
    await work(store)
  } catch (error) {
    throw blamed(error, store.path)
  } finally {
    store.close()
  }
}
