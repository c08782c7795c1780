import * as z from 'zod'
import { Ray } from '../geometry/ray'
import type { Signal } from '../math/complex'
import { Propagator } from '../propagation/propagator'
import { subbandCentres } from '../propagation/subbands'
import { count } from '../schema/fields'
import { formatSi } from '../text/si'
import { checked, type OneOrMany, refuse, spread } from './arguments'
import { type ChannelOptions, channelFields, Flight, readEnds } from './channel'
import type { Pose } from './poses'
import { readSignals, type SignalInput } from './signals'

export type WidebandLosChannelOptions = ChannelOptions & {
  /** Each has its own loss, phase and Doppler shift; 64 if not given. With 1, the channel is narrowband. */
  subbands?: number
  /** There and back. One way if not given. */
  twoWay?: boolean
}

const MOST_SUBBANDS = 2 ** 16

const optionsSchema = z.strictObject({
  ...channelFields,
  subbands: count.max(MOST_SUBBANDS).default(64),
  twoWay: z.boolean().default(false),
})

/** A line-of-sight channel for signals whose bandwidth is not small against their carrier. */
export class WidebandLosChannel {
  private readonly settings: z.output<typeof optionsSchema>
  private readonly propagator: Propagator
  private readonly flight = new Flight()

  constructor(options: WidebandLosChannelOptions = {}) {
    const settings = checked('options', optionsSchema, options)
    const { frequency, sampleRate, subbands } = settings
    if (subbandCentres(frequency, sampleRate, subbands).some((centre) => centre <= 0)) {
      const wanted = `over half the sampleRate, ${formatSi(sampleRate / 2, 'Hz')}, so that every subband is above 0 Hz`
      refuse('options.frequency', formatSi(frequency, 'Hz'), wanted)
    }
    this.settings = settings
    this.propagator = new Propagator({ ...settings, crossings: settings.twoWay ? 2 : 1 })
  }

  /**
   * Sends one frame on each channel (or the same on all), and gives what arrives on each in that
   * time. The rest comes out of later calls.
   */
  step(signals: OneOrMany<SignalInput>, sources: OneOrMany<Pose>, destinations: OneOrMany<Pose>): Signal[] {
    const ends = readEnds(sources, destinations)
    const frames = spread('signals', readSignals('signals', signals), ends.length, 'pair of source and destination')
    return this.flight.linesFor('signals', ends.length, 1).map((line, channel) => {
      this.propagator.send(frames[channel], new Ray(false).join(...ends[channel]), line)
      return line.take(frames[channel].re.length)
    })
  }

  /** Drops all that is in flight. */
  reset(): void {
    this.flight.clear()
  }

  /** A channel with the same options and the same signals in flight, which goes on by itself. */
  clone(): WidebandLosChannel {
    const twin = new WidebandLosChannel(this.settings)
    twin.flight.copy(this.flight)
    return twin
  }
}
