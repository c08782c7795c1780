// What the two channels share: their options, how their ends pair up, and what is in flight.
import { DelayLine } from '../propagation/delay-line'
import { propagationSpeed } from '../schema'
import { frequency, positive } from '../schema/fields'
import { orInfinite, refuse } from './arguments'
import { type AtmosphereOptions, atmosphereOptions } from './losses'
import { type Body, readPoses } from './poses'

export type ChannelOptions = {
  /** Hz, the carrier; 300 MHz if not given. */
  frequency?: number
  /** Hz; 1 MHz if not given. */
  sampleRate?: number
  /** A vacuum if not given; `{}` is clear air at sea level. */
  atmosphere?: AtmosphereOptions
  /** m, one way. A longer ray carries nothing. */
  maximumDistance?: number
  /** m/s. That of light if not given. */
  propagationSpeed?: number
}

export const DEFAULT_FREQUENCY = 300e6

export const channelFields = {
  frequency: frequency.default(DEFAULT_FREQUENCY),
  sampleRate: frequency.default(1e6),
  atmosphere: atmosphereOptions.optional(),
  maximumDistance: orInfinite(positive).default(Number.POSITIVE_INFINITY),
  propagationSpeed,
}

export type Ends = readonly [source: Body, destination: Body]

/** The ends of each channel: one source to many destinations, or many sources to one destination. */
export function readEnds(sources: unknown, destinations: unknown): Ends[] {
  const [from, to] = Object.entries({ sources, destinations }).map(([name, value]) => {
    const poses = readPoses(name, value)
    return poses.length > 0 ? poses : refuse(name, 'an empty list', 'at least one pose')
  })
  if (from.length === 1) return to.map((destination) => [from[0], destination])
  if (to.length === 1) return from.map((source) => [source, to[0]])
  return refuse('sources and destinations', `${from.length} and ${to.length}`, 'one to many or many to one')
}

/** The signals in flight: a delay line for each output. */
export class Flight {
  private held?: { layout: string; lines: DelayLine[] }

  /** A frame of another layout is refused, because what is in flight would have no place in it. */
  linesFor(name: 'signals' | 'fields', channels: number, linesEach: number): DelayLine[] {
    const layout = `${name} for ${channels} ${channels === 1 ? 'channel' : 'channels'}`
    this.held ??= { layout, lines: Array.from({ length: channels * linesEach }, () => new DelayLine()) }
    if (layout === this.held.layout) return this.held.lines
    return refuse(name, layout, `${this.held.layout} as in earlier calls; call reset() to start again`)
  }

  /** Takes a copy of all that `other` has in flight. */
  copy({ held }: Flight): void {
    this.held = held && { layout: held.layout, lines: held.lines.map((line) => line.clone()) }
  }

  clear(): void {
    this.held = undefined
  }
}
