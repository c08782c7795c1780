// Where an imported part can go in the open scenario. Putting it there is one step of undo.
import type { FieldPath } from '../../core/errors'
import type { Imported } from '../../core/import'
import type { ImportKind } from '../../core/import/options'
import { extent } from '../../core/import/table/guesses'
import { ACCURATE_BAND } from '../../core/math/fractional-delay'
import { stationsOf } from '../../core/scenario/links'
import {
  type Antenna,
  antennaSchema,
  type MaskPoint,
  type Platform,
  platformSchema,
  type Scenario,
  signatureSchema,
  type Timing,
  type Waveform,
  waveformSchema,
} from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import { pulseLength } from '../../core/waveforms/pulse'
import { assign, edit, type Item, idMaker, itemAt, nameOf, type Recipe, runCommand, setTerrain } from '../document'
import { counted } from '../ui'

/** `paths` lead to what is replaced; with none, the part is added. */
export type Destination = { key: string; label: string; paths: readonly FieldPath[] }

/** More would make a list too long to choose from. The selected platforms are always in it. */
const MOST_PLATFORMS = 100
/** About this many frames cover a long track. */
const MOST_FRAMES = 100
const NEW_SHAPED_SAMPLES = 400
const NEW_SHAPED_DUTY = 0.05

function at(path: FieldPath, label: string): Destination {
  return { key: path.join('.'), label, paths: [path] }
}

function added(label: string): Destination {
  return { key: 'new', label, paths: [] }
}

function together(key: string, label: string, paths: FieldPath[]): Destination[] {
  return paths.length > 1 ? [{ key, label, paths }] : []
}

/** The likeliest first: what is selected, unless that would overwrite something unasked. */
export function destinationsFor(
  kind: ImportKind,
  scenario: Scenario,
  selection: readonly Item[],
  imported?: Imported,
): Destination[] {
  const selected = new Set(selection.flatMap((item) => ('id' in item ? [item.id] : [])))
  const rank = (platform: Platform): number => (selected.has(platform.id) ? 0 : platform.target ? 1 : 2)
  const platforms = scenario.platforms.map((platform, index) => ({ platform, path: ['platforms', index] as FieldPath }))
  const listed = platforms.toSorted((a, b) => rank(a.platform) - rank(b.platform)).slice(0, MOST_PLATFORMS)
  switch (kind) {
    case 'antenna':
      return stationsOf(scenario)
        .toSorted(
          (a, b) =>
            Number(selected.has(b.sensor.id) || selected.has(b.platform.id)) -
            Number(selected.has(a.sensor.id) || selected.has(a.platform.id)),
        )
        .flatMap(({ sensor, path }) => [
          at([...path, 'antenna'], `Antenna of ${nameOf(sensor)}`),
          ...(sensor.type === 'radar' ? [at([...path, 'receiveAntenna'], `Receive antenna of ${nameOf(sensor)}`)] : []),
        ])
    case 'signature': {
      const signatureOf = ({ path }: { path: FieldPath }): FieldPath => [...path, 'target', 'signature']
      const chosen = platforms.filter(({ platform }) => selected.has(platform.id)).map(signatureOf)
      const targets = platforms.filter(({ platform }) => platform.target).map(signatureOf)
      return [
        ...together('selected', `The ${counted(chosen.length, 'selected platform')}`, chosen),
        ...listed.map((entry) => at(signatureOf(entry), `Signature of ${nameOf(entry.platform)}`)),
        ...together('all', `All ${counted(targets.length, 'target')}`, targets),
      ]
    }
    case 'track': {
      const isOne = imported?.kind !== 'track' || imported.part.length === 1
      return [
        added(isOne ? 'A new platform' : 'New platforms'),
        ...(isOne ? listed.map(({ platform, path }) => at(path, `Path of ${nameOf(platform)}`)) : []),
      ]
    }
    case 'targets': {
      const paths = platforms
        .filter(({ platform }) => platform.target && platform.sensors.length === 0)
        .map(({ path }) => path)
      return [
        added('New platforms'),
        ...(paths.length > 0
          ? [{ key: 'replace', label: `In place of ${counted(paths.length, 'target')}`, paths }]
          : []),
      ]
    }
    case 'terrain':
      return [
        added(
          scenario.environment.terrain
            ? 'In place of the terrain'
            : scenario.environment.earth
              ? 'The ground'
              : 'The ground, on a round Earth',
        ),
      ]
    case 'waveform':
    case 'spectrum':
      return [
        added(kind === 'waveform' ? 'A new waveform' : 'A new shaped waveform'),
        ...scenario.waveforms.map((waveform, index) =>
          at(['waveforms', index], `${kind === 'waveform' ? 'In place of' : 'Shape'} ${nameOf(waveform)}`),
        ),
      ]
  }
}

/** The timing of a new shaped pulse: sampled fast enough that the whole mask lies where delays are accurate. */
function timingFor(mask: readonly MaskPoint[]): { sampleRate: number; prf: number; pulseWidth: number } {
  const sampleRate = Math.max(-mask[0].frequency, mask[mask.length - 1].frequency) / ACCURATE_BAND || 1e6
  const pulseWidth = NEW_SHAPED_SAMPLES / sampleRate
  return { sampleRate, pulseWidth, prf: NEW_SHAPED_DUTY / pulseWidth }
}

function waveformFrom(
  imported: Extract<Imported, { kind: 'waveform' | 'spectrum' }>,
  old: Waveform | undefined,
  id: string,
): Waveform {
  const identity = old ? { id: old.id, ...(old.name && { name: old.name }) } : { id }
  const stagger = old && 'stagger' in old && old.stagger && { stagger: old.stagger }
  if (imported.kind === 'waveform') return waveformSchema.parse({ ...imported.part, ...identity, ...stagger })
  if (old?.type === 'shaped') return waveformSchema.parse({ ...old, spectrum: imported.part })
  const timing = old
    ? { sampleRate: old.sampleRate, prf: old.prf, pulseWidth: pulseLength(old) / old.sampleRate }
    : timingFor(imported.part)
  return waveformSchema.parse({ ...identity, type: 'shaped', ...timing, ...stagger, spectrum: imported.part })
}

function change(
  imported: Exclude<Imported, { kind: 'terrain' }>,
  { paths }: Destination,
  scenario: Scenario,
  stem: string,
): [Recipe, Item[]] {
  const [path] = paths
  const owners = paths.map((each) => itemAt(scenario, each))
  switch (imported.kind) {
    case 'antenna': {
      // The file gives the element's pattern, and says nothing of its polarization or of an array.
      const { polarization, array } = (valueAt(scenario, path) ??
        valueAt(scenario, [...path.slice(0, -1), 'antenna'])) as Antenna
      const antenna = antennaSchema.parse({ ...imported.part, polarization, ...(array && { array }) })
      return [(draft) => assign(draft, path, antenna), owners]
    }
    case 'signature': {
      const signature = signatureSchema.parse(imported.part)
      const recipe: Recipe = (draft) => {
        for (const target of paths.map((each) => each.slice(0, -1))) {
          assign(draft, target, { fluctuation: 'none', ...(valueAt(scenario, target) as object), signature })
        }
      }
      return [recipe, owners]
    }
    case 'track':
    case 'targets': {
      const incoming = imported.part.map((platform) => platformSchema.parse(platform))
      const isPath = imported.kind === 'track' && path
      const replaced = new Set(paths.map(([, index]) => index))
      const withPath = ({ position, velocity, orientation, ...rest }: Platform): Platform => ({
        ...rest,
        waypoints: incoming[0].waypoints,
      })
      const platforms = isPath
        ? scenario.platforms.map((platform, index) => (replaced.has(index) ? withPath(platform) : platform))
        : [...scenario.platforms.filter((_, index) => !replaced.has(index)), ...incoming]
      const recipe: Recipe = (draft) =>
        Object.assign(draft, { platforms }, imported.origin && { origin: imported.origin })
      return [recipe, isPath ? owners : incoming.map(({ id }) => ({ kind: 'platform', id }))]
    }
    case 'waveform':
    case 'spectrum': {
      const waveform = waveformFrom(imported, path && (valueAt(scenario, path) as Waveform), idMaker(scenario)(stem))
      return [
        (draft) => assign(draft, path ?? ['waveforms', scenario.waveforms.length], waveform),
        [{ kind: 'waveform', id: waveform.id }],
      ]
    }
  }
}

/** Frames over the whole of imported tracks, at the scenario's interval unless that makes too many. Undefined if it has them. */
export function timingOver(imported: Imported | undefined, { timing }: Scenario): Timing | undefined {
  if (imported?.kind !== 'track') return undefined
  const [start, end] = extent(
    imported.part.flatMap(({ waypoints = [] }) => [waypoints[0].time, waypoints[waypoints.length - 1].time]),
  )
  const frameInterval = Math.max(timing.frameInterval, Number(((end - start) / MOST_FRAMES).toPrecision(2)))
  const isCovered = timing.start <= start && timing.start + (timing.frames + 1) * timing.frameInterval > end
  return isCovered
    ? undefined
    : { start, frameInterval, frames: Math.max(1, Math.floor((end - start) / frameInterval)) }
}

export function applyImport(
  imported: Imported,
  destination: Destination,
  scenario: Scenario,
  fileName: string,
  timing?: Timing,
): void {
  if (imported.kind === 'terrain') {
    setTerrain(imported.part, imported.origin)
    return
  }
  const [recipe, selection] = change(imported, destination, scenario, fileName.replace(/\..*/, ''))
  const withTiming: Recipe = (draft) => {
    recipe(draft)
    if (timing) draft.timing = timing
  }
  edit(`Import ${fileName}`, withTiming, selection)
  if (imported.kind === 'track') runCommand('camera.frame-all')
}
