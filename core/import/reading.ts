// The account that an importer gives of one file: what it found, assumed and dropped, and what it had to ask.
import { InputError, messageOf } from '../errors'
import { describeChoices, describeValue } from '../text/explain'
import { parseQuantity } from '../text/quantity'
import { IMPORT_OPTIONS, type ImportOptions, OPTION_KEYS, type OptionInfo, type OptionKey } from './options'

export type Fact = { label: string; value: string }
/** `option` overrules an assumption. */
export type Note = { kind: 'assumed' | 'dropped' | 'unused' | 'warning'; text: string; option?: OptionKey }
/** An option that bears on this file, with the value that was assumed for it. */
export type Setting = { option: OptionKey; choices?: readonly string[]; assumed?: string }

/** The file is ambiguous, or an option is wrong; setting `option` settles it, as to the value `suggested`. */
export class OptionNeeded extends InputError {
  constructor(
    message: string,
    readonly option: OptionKey,
    readonly suggested?: string,
  ) {
    super(message)
  }
}

const EXAMPLES = 3
const MOST_UNUSED = 500

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : `${noun.replace(/y$/, 'ie').replace(/x$/, 'xe')}s`}`
}

/** "a, b, c, …" */
export function listed(items: readonly string[], most = 8): string {
  return [...items.slice(0, most), ...(items.length > most ? ['…'] : [])].join(', ')
}

export class Reading {
  readonly facts: Fact[] = []
  private readonly remarks: Note[] = []
  private readonly offered = new Map<OptionKey, Setting>()
  private readonly drops = new Map<string, { noun: string; count: number; examples: string[] }>()
  private readonly unusedLists: [nouns: string, names: () => Iterable<string>][] = []

  constructor(private readonly options: ImportOptions) {}

  get settings(): Setting[] {
    return OPTION_KEYS.flatMap((key) => this.offered.get(key) ?? [])
  }

  get notes(): Note[] {
    const dropped = [...this.drops].map(([reason, { noun, count, examples }]): Note => {
      const where = examples.length > 0 ? ` (${listed(examples, EXAMPLES)})` : ''
      return { kind: 'dropped', text: `${counted(count, noun)} ${reason}${where}` }
    })
    const unused = this.unusedLists.flatMap(([nouns, names]): Note[] => {
      const quoted = [...new Set(names())].map((name) => `"${name.slice(0, 100)}"`)
      return quoted.length > 0 ? [{ kind: 'unused', text: `${nouns} not used: ${listed(quoted, MOST_UNUSED)}` }] : []
    })
    return [...this.remarks, ...dropped, ...unused]
  }

  /** Options that were given, but that nothing in this file called for. */
  get unusedOptions(): OptionKey[] {
    return OPTION_KEYS.filter((key) => this.options[key] && !this.offered.has(key))
  }

  fact(label: string, value: string): void {
    const known = this.facts.find((fact) => fact.label === label)
    if (!known) this.facts.push({ label, value })
    else if (!`, ${known.value}, `.includes(`, ${value}, `)) known.value += `, ${value}`
  }

  warn(text: string, option?: OptionKey): void {
    this.remark({ kind: 'warning', text, option })
  }

  assume(text: string, option?: OptionKey): void {
    this.remark({ kind: 'assumed', text, option })
  }

  /** Counts one row, or other `noun`, that is left out. `reason` follows the count: "3 rows with no time". */
  drop(reason: string, example?: string, noun = 'row'): void {
    const tally = this.drops.get(reason) ?? { noun, count: 0, examples: [] }
    this.drops.set(reason, tally)
    tally.count++
    if (example && tally.examples.length <= EXAMPLES) tally.examples.push(example)
  }

  /** `names` gives the columns, or other `nouns`, that were passed over. It is called when the reading has ended. */
  listUnused(nouns: string, names: () => Iterable<string>): void {
    this.unusedLists.push([nouns, names])
  }

  /** What was taken for an option that bears on the file, if the user did not set it. */
  assumed(key: OptionKey): string | undefined {
    return this.has(key) ? undefined : this.offered.get(key)?.assumed
  }

  /** True if the user set the option. Unlike `given`, this does not offer it. */
  has(key: OptionKey): boolean {
    return Boolean(this.options[key]?.trim())
  }

  /** The user's value, if any. `choices` are those that only this file has; one may be given by number. */
  given(key: OptionKey, choices?: readonly string[]): string | undefined {
    const allowed = choices ?? (IMPORT_OPTIONS[key] as OptionInfo).choices
    this.offer(key, this.offered.get(key)?.assumed, allowed)
    const typed = this.options[key]?.trim()
    if (!typed || !allowed) return typed || undefined
    const plain = (text: string): string =>
      text
        .normalize('NFKC')
        .toLowerCase()
        .replace(/^\+|\s/g, '')
    const match = allowed.find((choice) => plain(choice) === plain(typed)) ?? choices?.[Number(typed) - 1]
    if (match !== undefined) return match
    throw new OptionNeeded(`found ${describeValue(typed)}, wanted ${describeChoices(typed, allowed)}`, key)
  }

  /** The user's value, or else `fallback`, which is then stated as `assumption`. */
  givenOr(key: OptionKey, fallback: string, assumption?: string, choices?: readonly string[]): string {
    const given = this.given(key, choices)
    this.offer(key, fallback)
    if (given === undefined && assumption) this.assume(assumption, key)
    return given ?? fallback
  }

  /** The user's value, without which the file is ambiguous in the way that `doubt` says. */
  required(key: OptionKey, doubt: string, choices?: readonly string[]): string {
    const given = this.given(key, choices)
    if (given === undefined) throw new OptionNeeded(doubt, key)
    return given
  }

  /** The user's value of an option that has a unit. It must be above `least`. */
  quantity(key: OptionKey, least = Number.NEGATIVE_INFINITY): number | undefined {
    const typed = this.given(key)
    if (typed === undefined) return undefined
    try {
      const value = parseQuantity(typed, (IMPORT_OPTIONS[key] as OptionInfo).unit)
      if (value > least) return value
      throw new InputError(`found ${describeValue(typed)}, wanted more than ${least}`)
    } catch (error) {
      throw new OptionNeeded(messageOf(error), key)
    }
  }

  /** Lets the user set `key`, and shows what holds until they do. */
  offer(key: OptionKey, assumed?: string, choices = this.offered.get(key)?.choices): void {
    this.offered.set(key, { option: key, assumed, choices })
  }

  private remark(note: Note): void {
    if (!this.remarks.some(({ text }) => text === note.text)) this.remarks.push(note)
  }
}
