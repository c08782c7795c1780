// Copied things travel as JSON in the scenario's own terms, so they also paste from a file or into one.
import * as z from 'zod'
import { InputError, ScenarioError } from '../../core/errors'
import { ScenarioFile } from '../../core/scenario/file'
import { checkAgainst, listProblems } from '../../core/scenario/parse'
import {
  type Platform,
  platformSchema,
  type Scenario,
  type Sensor,
  sensorSchema,
  type Waveform,
  waveformSchema,
} from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import { idMaker, idsOf } from './ids'
import { describeItems, type Item, pathOf, platformOf } from './items'
import { draftOf, edit, getScenario } from './store'

const clippingSchema = z.object({
  waveforms: z.array(waveformSchema).default([]),
  platforms: z.array(platformSchema).default([]),
  /** Copied without their platforms. */
  sensors: z.array(sensorSchema).default([]),
})

export type Clipping = z.output<typeof clippingSchema>

function picked<T>(scenario: Scenario, items: readonly Item[], kind: Item['kind']): T[] {
  return items.filter((item) => item.kind === kind).map((item) => valueAt(scenario, pathOf(scenario, item) ?? []) as T)
}

function sensorsIn({ platforms, sensors }: Omit<Clipping, 'waveforms'>): Sensor[] {
  return [...platforms.flatMap((platform) => platform.sensors), ...sensors]
}

function sentBy(sensors: readonly Sensor[]): Set<string> {
  return new Set(sensors.flatMap((sensor) => (sensor.type === 'receiver' ? [] : sensor.waveform)))
}

/** The items, with the waveforms that they send. */
export function clip(scenario: Scenario, items: readonly Item[]): Clipping {
  const platforms = picked<Platform>(scenario, items, 'platform')
  const carried = new Set(platforms.flatMap((platform) => platform.sensors))
  const sensors = picked<Sensor>(scenario, items, 'sensor').filter((sensor) => !carried.has(sensor))
  const wanted = sentBy(sensorsIn({ platforms, sensors }))
  for (const { id } of picked<Waveform>(scenario, items, 'waveform')) wanted.add(id)
  return { waveforms: scenario.waveforms.filter(({ id }) => wanted.has(id)), platforms, sensors }
}

export function readClipping(text: string): Clipping {
  const nothing = new InputError('the clipboard holds no platform, sensor or waveform')
  if (!text.trimStart().startsWith('{')) throw nothing
  const file = new ScenarioFile('the clipboard', text)
  const { value, problems } = checkAgainst(clippingSchema, file.json)
  if (problems)
    throw new ScenarioError(listProblems(problems, (problem) => file.describe(problem)).join('\n'), problems)
  if (Object.values(value).every((list) => list.length === 0)) throw nothing
  return value
}

/** The clipping under ids that are free in `scenario`, with its references following them. */
function renamed(scenario: Scenario, clipping: Clipping): Clipping {
  const makeId = idMaker(scenario)
  const sent = sentBy(sensorsIn(clipping))
  // A waveform that came along with its sensor is shared, if the scenario has the very same one.
  const present = new Set(scenario.waveforms.map((waveform) => JSON.stringify(waveformSchema.parse(waveform))))
  const waveforms = clipping.waveforms.filter(
    (waveform) => !sent.has(waveform.id) || !present.has(JSON.stringify(waveformSchema.parse(waveform))),
  )
  const ids = new Map([...waveforms, ...clipping.platforms, ...sensorsIn(clipping)].map(({ id }) => [id, makeId(id)]))
  const known = idsOf(scenario)
  const follow = (id: string): string => ids.get(id) ?? id
  const rename = <T extends { id: string; name?: string }>(thing: T): T => {
    const id = follow(thing.id)
    const name = id !== thing.id && thing.name && `${thing.name.replace(/ \d+$/, '')} ${id.match(/\d+$/)}`
    return { ...thing, id, ...(name && { name }) }
  }
  const renameSensor = (original: Sensor): Sensor => {
    const sensor = rename(original)
    if (sensor.type !== 'receiver') sensor.waveform = follow(sensor.waveform)
    if (sensor.type !== 'transmitter') {
      sensor.transmitters = sensor.transmitters.filter((id) => ids.has(id) || known.has(id.toLowerCase())).map(follow)
    }
    return sensor
  }
  return {
    waveforms: waveforms.map(rename),
    platforms: clipping.platforms.map((platform) => ({
      ...rename(platform),
      sensors: platform.sensors.map(renameSensor),
    })),
    sensors: clipping.sensors.map(renameSensor),
  }
}

/** Adds the clipping and selects it. `carriers` has, for each of its loose sensors, an item of the platform that gets it. */
export function insert(verb: string, clipping: Clipping, carriers: readonly (Item | undefined)[]): void {
  const scenario = getScenario()
  const { waveforms, platforms, sensors } = renamed(scenario, clipping)
  const hosts = sensors.map((_, index) => {
    const host = carriers[index] && platformOf(scenario, carriers[index])
    if (!host) throw new InputError('select the platform that is to carry the sensor, then paste again')
    return host.id
  })
  const sent = sentBy(sensorsIn({ platforms, sensors }))
  const items: Item[] = [
    ...waveforms.filter(({ id }) => !sent.has(id)).map(({ id }): Item => ({ kind: 'waveform', id })),
    ...platforms.map(({ id }): Item => ({ kind: 'platform', id })),
    ...sensors.map(({ id }): Item => ({ kind: 'sensor', id })),
  ]
  const add = (draft: Scenario): void => {
    for (const [index, id] of hosts.entries())
      draftOf<Platform>(draft, { kind: 'platform', id }).sensors.push(sensors[index])
    for (const waveform of waveforms) draft.waveforms.push(waveform)
    for (const platform of platforms) draft.platforms.push(platform)
  }
  edit(`${verb} ${describeItems(scenario, items)}`, add, items)
}

export function duplicate(items: readonly Item[]): void {
  const clipping = clip(getScenario(), items)
  insert(
    'Duplicate',
    clipping,
    clipping.sensors.map(({ id }) => ({ kind: 'sensor', id })),
  )
}
