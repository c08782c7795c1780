import { InputError, messageOf } from '../errors'
import { type Cell, csvLine } from '../formats/csv'
import { deriveKey, type RandomKey, seedKey, uniform } from '../math/random'
import { isTargetOf, type Link } from '../scenario/links'
import { parseScenario } from '../scenario/parse'
import type { Platform, Scenario } from '../schema'
import { valueAt } from '../text/field-path'
import { type Field, findField, withValue } from './fields'
import { MOST_CASES, parseValues, type Values } from './values'

/** Each of `vary` is `PATH=VALUES`. */
export type SweepDefinition = { vary: readonly string[]; trials: number }

export type Variable = { field: Field; values: Values }

/** `values` are in the order of the sweep's variables. */
export type Case = { number: number; trial: number; seed: number; values: number[] }

/** The Kth of N shares, with K from 1. */
export type Shard = readonly [k: number, n: number]

/** Seeds stay below this, so that a spreadsheet's 15 digits hold them. */
const SEEDS = 2 ** 48

/** Which case of which stored sweep a run is. */
export type CasePlace = { sweep: string; case: number }

export function caseName(number: number, prefix = 'case'): string {
  return `${prefix}-${String(number).padStart(6, '0')}`
}

export function caseRunId(place: CasePlace): string {
  return caseName(place.case, place.sweep)
}

/** The platforms whose echoes a link can hear, and so a sweep can measure. */
export function targetsOf({ platforms }: Scenario, link: Link): Platform[] {
  return platforms.filter((each) => isTargetOf(link, each))
}

/** Says what an `InputError` is about, on each of its lines. */
function about<T>(subject: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof InputError ? new InputError(messageOf(error).replace(/^/gm, () => `${subject}: `)) : error
  }
}

export function parseVariable(scenario: Scenario, text: string): Variable {
  const [, name, values] = /^([^=]+)=(.*)$/s.exec(text) ?? []
  if (!name) throw new InputError(`found "${text}" to vary, wanted PATH=VALUES, such as radar.peakPower=100,1000`)
  return about(name.trim(), () => {
    const field = findField(scenario, name.trim())
    return { field, values: parseValues(values, field) }
  })
}

const SEA_STATES = ['environment.ground.seaState', 'environment.clutter.sea.seaState']

/** A field that takes the values of the variable numbered `leader`. */
type Follower = { field: Field; leader: number }

/** There is one sea: if the ground's state or the clutter's is varied alone, the other goes with it. */
function followerOf(scenario: Scenario, places: readonly string[]): Follower | undefined {
  const leader = places.findIndex((place) => SEA_STATES.includes(place))
  const other = SEA_STATES.find((place) => !places.includes(place))
  if (leader < 0 || !other || valueAt(scenario, other.split('.')) === undefined) return undefined
  return { field: findField(scenario, other), leader }
}

/**
 * Every combination of the listed values, times the trials. Trials count fastest, then the last list.
 * All that is random in a case follows from the scenario's seed and the case's number.
 */
export class Sweep {
  readonly variables: readonly Variable[]
  readonly count: number
  private readonly follower?: Follower
  private template?: Scenario

  constructor(
    readonly scenario: Scenario,
    readonly definition: SweepDefinition,
  ) {
    this.variables = definition.vary.map((text) => parseVariable(scenario, text))
    const places = this.variables.map(({ field }) => field.steps.map(({ key }) => key).join('.'))
    const twice = this.variables.find((_, i) => places.indexOf(places[i]) < i)
    if (twice) throw new InputError(`found ${twice.field.name} varied twice, wanted each number once`)
    this.follower = followerOf(scenario, places)
    if (this.varies('seed') && definition.trials > 1) {
      throw new InputError('found the seed varied and several trials, which would repeat; wanted one or the other')
    }
    const lengths = this.variables.map(({ values }) => ('list' in values ? values.list.length : 1))
    this.count = lengths.reduce((product, length) => product * length, definition.trials)
    if (this.count > MOST_CASES) {
      throw new InputError(`the sweep is too large: found ${this.count} cases, wanted at most ${MOST_CASES}`)
    }
  }

  /** Whether the trials of one combination differ in more than their seeds. */
  get isRandom(): boolean {
    return this.variables.some(({ values }) => 'draw' in values)
  }

  /** Whether any number under this id or top-level key is varied. */
  varies(owner: string): boolean {
    return this.variables.some(({ field }) => field.name.split('.')[0] === owner)
  }

  /** Shards take cases in turn, so that each has its share of the slow ones. */
  numbers([k, n]: Shard = [1, 1]): number[] {
    return Array.from({ length: Math.ceil((this.count - k + 1) / n) }, (_, turn) => turn * n + k - 1)
  }

  caseAt(number: number): Case {
    const { trials } = this.definition
    const key: RandomKey = deriveKey(seedKey(this.scenario.seed), 'case', number)
    let seed = Math.floor(uniform(key) * SEEDS)
    let rest = Math.floor(number / trials)
    const backwards = this.variables.toReversed().map(({ field, values }) => {
      const value = 'list' in values ? values.list[rest % values.list.length] : values.draw(deriveKey(key, field.name))
      if ('list' in values) rest = Math.floor(rest / values.list.length)
      if (field.name === 'seed') seed = value
      return value
    })
    return { number, trial: number % trials, seed, values: backwards.reverse() }
  }

  /** Of a case that `check` has passed. */
  scenarioOf(number: number): Scenario {
    // The first case brings in any parts that the scenario left out, with their defaults.
    this.template ??= this.check(0, (scenario) => scenario)
    return this.applied(this.template, this.caseAt(number))
  }

  /** Checks a case, and gives its scenario to `inspect`. A refusal by either names the case and its values. */
  check<T>(number: number, inspect: (scenario: Scenario) => T): T {
    const chosen = this.caseAt(number)
    const settings = this.variables.map(({ field }, i) => `${field.name} = ${chosen.values[i]}`).join(', ')
    return about(`case ${number}${settings && ` (${settings})`}`, () =>
      inspect(parseScenario(this.applied(this.scenario, chosen))),
    )
  }

  /** The lines of index.csv, for these cases. */
  *indexLines(numbers: Iterable<number>): Generator<string> {
    const line = (own: Cell[], seed: Cell, values: Cell[]): string =>
      csvLine([...own, ...(this.varies('seed') ? [] : [seed]), ...values])
    const names = this.variables.map(({ field }) => field.name)
    yield line(['case', 'folder', 'trial'], 'seed', names)
    for (const number of numbers) {
      const { trial, seed, values } = this.caseAt(number)
      yield line([number, caseName(number), trial], seed, values)
    }
  }

  private applied(scenario: Scenario, { seed, values }: Case): Scenario {
    const varied = this.variables.reduce((each, { field }, i) => withValue(each, field.steps, values[i]), {
      ...scenario,
      seed,
    })
    const { follower } = this
    return follower ? withValue(varied, follower.field.steps, values[follower.leader]) : varied
  }
}
