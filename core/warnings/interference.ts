// A radar that also hears another transmitter records it as a link of its own. A real one has a single output.
import { amplitudeToDb, powerToDb } from '../math/decibels'
import { spreadingGain } from '../propagation/free-space'
import { thermalNoise, waveformOf } from '../scenario/links'
import { occupiedBand } from '../waveforms/occupied-band'
import type { Check, Setting } from './check'
import { warning } from './group'

export function interferenceChecks({ scenario, link }: Setting): Check[] {
  const { sensor: radar, path } = link.receiver
  const { sensor: other } = link.transmitter
  const own = radar.type === 'radar' && link.hasDirectPath && waveformOf(scenario, radar)
  if (!own) return []
  const { lowest, highest } = occupiedBand(link.waveform)
  const offset = other.frequency - radar.frequency
  const overlap = Math.min(offset + highest, own.sampleRate / 2) - Math.max(offset + lowest, -own.sampleRate / 2)
  if (overlap <= 0) return []
  const sentDbw =
    powerToDb((other.peakPower * overlap) / (highest - lowest)) - other.transmitLossDb - radar.receiveLossDb
  const noiseDbw = powerToDb(thermalNoise(own.sampleRate, radar.noiseFigureDb))
  return [
    {
      // The measure is the dBW in the radar's band by the direct path, in free space.
      limit: noiseDbw,
      measure({ isDirect, sending, hearing, sent, heard, outbound, inbound }) {
        if (!isDirect) return Number.NaN
        const gains = sent.peak * sending.share(outbound.departure) * heard.peak * hearing.share(inbound.departure)
        return sentDbw + amplitudeToDb(gains * spreadingGain(outbound.length, link.wavelength))
      },
      describe: ({ worst }) =>
        warning(
          [...path, 'transmitters', radar.transmitters.indexOf(other.id)],
          `"${other.id}" is in the band of "${radar.id}" and reaches it at up to ${worst.toFixed(1)} dBW, ${(worst - noiseDbw).toFixed(0)} dB over its noise, but interference is not simulated: that signal is only in the link "${link.id}", and the radar's own I/Q is free of it. If the two are not meant to share a band, move one carrier`,
        ),
    },
  ]
}
