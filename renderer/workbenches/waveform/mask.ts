// Edits to a spectral mask. Each gives a new mask whose frequencies still rise, and whose bounds do not cross.
import { InputError } from '../../../core/errors'
import { clamp } from '../../../core/math/scalar'
import type { MaskPoint } from '../../../core/schema'
import { maskBound } from '../../../core/waveforms/shaped-pulse'

export type Mask = readonly MaskPoint[]

/** The points from `first` to `last` are its floor, and the one on each side of them is a shoulder. */
export type Notch = {
  first: number
  last: number
  /** Hz, of the floor. */
  centre: number
  width: number
  /** dB: the floor's upper bound, and the lower of the shoulders'. */
  floorDb: number
  shoulderDb: number
}

/** dB under both its shoulders, from which a dip is a notch. */
export const LEAST_DEPTH = 6
/** dB between the bounds, up to which they are dragged as one. */
const NARROW_BAND = 6
/** dB under a notch's floor, where its lower bound asks nothing. */
const SLACK = 45
const NEW_DEPTH = 36

function rounded(value: number): number {
  return Number(value.toPrecision(9)) + 0
}

export function isNarrow({ lowerDb, upperDb }: MaskPoint): boolean {
  return upperDb - lowerDb <= NARROW_BAND
}

export function notchesOf(mask: Mask): Notch[] {
  const notches: Notch[] = []
  for (let first = 1; first < mask.length - 1; first++) {
    const floorDb = mask[first].upperDb
    let last = first
    while (last < mask.length - 2 && mask[last + 1].upperDb === floorDb) last++
    const shoulderDb = Math.min(mask[first - 1].upperDb, mask[last + 1].upperDb)
    const [from, to] = [mask[first].frequency, mask[last].frequency]
    if (shoulderDb - floorDb >= LEAST_DEPTH - 1e-9) {
      notches.push({ first, last, centre: rounded((from + to) / 2), width: rounded(to - from), floorDb, shoulderDb })
    }
    first = last
  }
  return notches
}

/** Hz: how far a notch's floor may reach each way, before a shoulder meets the next point or half the sample rate. */
export function roomFor(mask: Mask, { first, last }: Notch, sampleRate: number): [from: number, to: number] {
  const [below, above] = [mask[first - 1].frequency, mask[last + 1].frequency]
  return [
    (mask[first - 2]?.frequency ?? Math.min(-sampleRate / 2, below)) + mask[first].frequency - below,
    (mask[last + 2]?.frequency ?? Math.max(sampleRate / 2, above)) + mask[last].frequency - above,
  ]
}

/** Puts the floor from `from` to `to` (Hz) at `floorDb`, as far as there is room. The shoulders keep their slopes' widths. */
export function withNotchAt(
  mask: Mask,
  notch: Notch,
  [from, to]: readonly number[],
  floorDb: number,
  sampleRate: number,
): MaskPoint[] {
  const { first, last } = notch
  const room = roomFor(mask, notch, sampleRate)
  const width = clamp(to - from, 0, room[1] - room[0])
  const start = clamp(from, room[0], room[1] - width)
  const upperDb = Math.min(floorDb, notch.shoulderDb - LEAST_DEPTH)
  const moved = (index: number): number => {
    const { frequency } = mask[index]
    if (index < first) return start + frequency - mask[first].frequency
    if (index > last) return start + width + frequency - mask[last].frequency
    return start + width * (last > first ? (index - first) / (last - first) : 0.5)
  }
  const limits = [mask[first - 2]?.frequency ?? -Infinity, mask[last + 2]?.frequency ?? Infinity] as const
  return mask.map((point, index) => {
    if (index < first - 1 || index > last + 1) return point
    const frequency = clamp(rounded(moved(index)), ...limits)
    if (index < first || index > last) return { ...point, frequency }
    return { frequency, lowerDb: rounded(point.lowerDb + upperDb - point.upperDb), upperDb }
  })
}

/** The point stays between its neighbours. Bounds that are close move together, and others only so as not to cross. */
export function withPointAt(
  mask: Mask,
  index: number,
  bound: 'lowerDb' | 'upperDb',
  frequency: number,
  level: number,
): MaskPoint[] {
  const point = mask[index]
  const upperDb = bound === 'upperDb' ? level : point.upperDb
  const follows = isNarrow(point) ? rounded(point.lowerDb + upperDb - point.upperDb) : point.lowerDb
  return mask.with(index, {
    frequency: clamp(frequency, mask[index - 1]?.frequency ?? -Infinity, mask[index + 1]?.frequency ?? Infinity),
    lowerDb: Math.min(bound === 'lowerDb' ? level : follows, upperDb),
    upperDb,
  })
}

export function withoutNotch(mask: Mask, { first, last }: Notch): MaskPoint[] {
  const isAlike = (a?: MaskPoint, b?: MaskPoint): boolean => a?.lowerDb === b?.lowerDb && a?.upperDb === b?.upperDb
  const open = mask.toSpliced(first, last - first + 1)
  // A shoulder goes too if it now stands in a level stretch.
  const isSpare = (i: number): boolean => isAlike(open[i - 1], open[i]) && isAlike(open[i], open[i + 1])
  return open.filter((_, i) => !((i === first - 1 || i === first) && isSpare(i)))
}

/** Cuts a notch in the widest part of the passband that has none, a little off its middle. */
export function withNewNotch(mask: Mask, sampleRate: number): MaskPoint[] {
  const [lower, upper] = [maskBound(mask, 'lowerDb'), maskBound(mask, 'upperDb')]
  const edges = [
    -sampleRate / 2,
    ...mask.map(({ frequency }) => frequency).filter((at) => Math.abs(at) < sampleRate / 2),
    sampleRate / 2,
  ]
  const peak = edges.reduce((most, at) => Math.max(most, upper(at)), Number.NEGATIVE_INFINITY)
  const floors = notchesOf(mask).map(({ first, last }) => [mask[first - 1].frequency, mask[last + 1].frequency])
  // Stretches of the passband, joined across the points within it.
  const stretches: [number, number][] = []
  for (let i = 1; i < edges.length; i++) {
    const [from, to] = [edges[i - 1], edges[i]]
    const isPassed = [0.01, 0.99].every((share) => upper(from + share * (to - from)) > peak - 2 * LEAST_DEPTH)
    if (!isPassed || floors.some(([start, end]) => from < end && to > start)) continue
    const open = stretches.at(-1)
    if (open?.[1] === from) open[1] = to
    else stretches.push([from, to])
  }
  const [from, to] = stretches.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a), [0, 0])
  if (to === from) throw new InputError('the mask has no stretch of passband to cut a notch in')
  const width = Number(((to - from) / 10).toPrecision(1))
  const centre = width * Math.round((from + 0.7 * (to - from)) / width)
  const [below, start, end, above] = [-0.8, -0.5, 0.5, 0.8].map((share) => rounded(centre + share * width))
  const shoulder = (frequency: number): MaskPoint => ({
    frequency,
    lowerDb: rounded(lower(frequency)),
    upperDb: rounded(upper(frequency)),
  })
  const upperDb = Math.round(upper(centre)) - NEW_DEPTH
  return [
    ...mask.filter(({ frequency }) => frequency < below),
    shoulder(below),
    ...[start, end].map((frequency) => ({ frequency, lowerDb: upperDb - SLACK, upperDb })),
    shoulder(above),
    ...mask.filter(({ frequency }) => frequency > above),
  ]
}
