import { isReservedId } from '../scenario/rules'
import { labelOf } from './table/cells'

const LONGEST_STEM = 56

/** Makes ids from free text, each unlike any other in the scenario. */
export class IdMaker {
  private readonly taken: Set<string>
  private readonly nextNumber = new Map<string, number>()

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set([...taken].map((id) => id.toLowerCase()))
  }

  /** `name` is kept where the id cannot spell the label. */
  identity(label: string | undefined, fallback: string): { id: string; name?: string } {
    const name = labelOf(label)
    const letters = (name ?? '')
      .slice(0, 4 * LONGEST_STEM)
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
    const stem = (letters.match(/[\w-]+/g) ?? [fallback]).join('-').slice(0, LONGEST_STEM)
    const key = stem.toLowerCase()
    let id = stem
    while (this.taken.has(id.toLowerCase()) || isReservedId(id)) {
      const number = this.nextNumber.get(key) ?? 2
      this.nextNumber.set(key, number + 1)
      id = `${stem}-${number}`
    }
    this.taken.add(id.toLowerCase())
    return name && name !== id ? { id, name } : { id }
  }
}
