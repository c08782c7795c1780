// Paths too long for a flat Earth, or too short for an antenna's pattern.
import type { FieldPath } from '../errors'
import { horizontalLength } from '../geometry/angles'
import { toLocal } from '../geometry/axes'
import type { Ray } from '../geometry/ray'
import type { FrameState } from '../geometry/trajectory'
import { squaredMagnitude } from '../math/complex'
import { EARTH_RADIUS, SPEED_OF_LIGHT, STANDARD_K_FACTOR } from '../math/constants'
import { powerToDb } from '../math/decibels'
import type { Station } from '../scenario/links'
import type { Antenna } from '../schema'
import { farFieldOf, nearFieldLossDb } from './aperture'
import type { Check, Finding, Setting } from './check'
import type { Glimpse } from './glimpse'
import { warning } from './group'
import { aboutDecibels, decibels, metres, motionField } from './words'

/** m */
const EFFECTIVE_RADIUS = STANDARD_K_FACTOR * EARTH_RADIUS

/** m, from a height in m. */
function horizonOf(height: number): number {
  return Math.sqrt(2 * EFFECTIVE_RADIUS * Math.max(height, 0))
}

function groundDistance({ length, departure }: Ray): number {
  return length * horizontalLength(departure)
}

export function horizonChecks({ scenario, link, waveSpeed }: Setting): Check[] {
  // A round Earth has its horizon, and sound has no radio horizon.
  if (scenario.environment.earth || waveSpeed < SPEED_OF_LIGHT / 2) return []
  const hasGround = scenario.environment.ground !== undefined
  // Over this distance the Earth bulges by a sixteenth of a wavelength. Over less, it is as good as flat.
  const flat = Math.sqrt((EFFECTIVE_RADIUS * link.wavelength) / 2)
  const beyond = (ray: Ray, from: FrameState, to: FrameState): number => {
    const near = from.position[2]
    const far = to.position[2]
    // With no ground, an end at or under z = 0 says that z is not a height.
    if (!hasGround && (near <= 0 || far <= 0)) return 0
    return groundDistance(ray) - Math.max(horizonOf(near) + horizonOf(far), flat)
  }
  const out = ({ outbound, sending, lit }: Glimpse): number => beyond(outbound, sending.state, lit)
  const back = ({ inbound, hearing, source }: Glimpse): number => beyond(inbound, hearing.state, source)
  return [
    {
      limit: 0,
      canFail: ({ longestLeg, lowestSensor, lowestFarEnd }) =>
        longestLeg > horizonOf(lowestSensor) + horizonOf(lowestFarEnd),
      measure: link.monostatic ? out : (glimpse) => Math.max(out(glimpse), back(glimpse)),
      describe(finding) {
        const { glimpse, throughout } = finding
        const [{ sensor }, ray, look] =
          glimpse.isDirect || out(glimpse) >= back(glimpse)
            ? [link.transmitter, glimpse.outbound, glimpse.sending]
            : [link.receiver, glimpse.inbound, glimpse.hearing]
        const [own, other] = [look.state, glimpse.lit].map(({ position }) => position[2])
        const distance = groundDistance(ray)
        const needed = (distance - horizonOf(own)) ** 2 / (2 * EFFECTIVE_RADIUS)
        const [name, signal] = glimpse.isDirect
          ? [link.receiver.sensor.id, 'a direct path']
          : [finding.platform.id, 'an echo']
        return warning(
          motionField(finding, 'position'),
          `"${name}" ${throughout ? 'is' : 'goes'} below the radio horizon of "${sensor.id}": it is ${metres(distance)} away, and for heights of ${metres(own)} and ${metres(other)} the horizon is at ${metres(horizonOf(own) + horizonOf(other), 2)}. The flat Earth gives ${signal} that the real one would block; turn the round Earth on, bring it nearer, or raise it to ${metres(needed)}`,
        )
      },
    },
  ]
}

export function nearFieldChecks({ link }: Setting): Check[] {
  const { transmitter, receiver, receiveAntenna, wavelength } = link
  const check = ({ sensor }: Station, antenna: Antenna, leg: 'outbound' | 'inbound', way: string): Check => {
    const { size, distance } = farFieldOf(antenna, wavelength)
    const other = leg === 'outbound' ? receiver : transmitter
    const what = antenna.array ? 'array' : 'antenna'
    const field = (finding: Finding): FieldPath =>
      finding.glimpse.isDirect ? [...receiver.path, 'includeDirectPath'] : motionField(finding, 'position')
    return {
      // The measure is how far inside the near field the path's other end is.
      limit: 0,
      canFail: ({ shortestLeg }) => shortestLeg < distance,
      measure: (glimpse) => distance - glimpse[leg].length,
      describe(finding) {
        const { isDirect, [leg]: ray } = finding.glimpse
        const [name, advice] = isDirect
          ? [other.sensor.id, 'move them apart, or leave out the direct path']
          : [finding.platform.id, `move it farther off, or use a smaller ${what}`]
        const lossDb = nearFieldLossDb(antenna, wavelength, ray.length)
        const error =
          ray.length < wavelength
            ? 'and this near, its pattern and the spreading loss mean nothing'
            : `so the gain along its beam is overstated by ${aboutDecibels(lossDb)} ${way}`
        return warning(
          field(finding),
          `"${name}" ${finding.throughout ? 'is' : 'comes'} inside the near field of "${sensor.id}", at ${metres(ray.length)}: an ${what} about ${metres(size, 2)} across has its far field only beyond ${metres(distance, 2)}, ${error}; ${advice}`,
        )
      },
    }
  }
  if (link.monostatic && receiveAntenna === transmitter.sensor.antenna) {
    return [check(transmitter, receiveAntenna, 'outbound', 'each way')]
  }
  return [
    check(transmitter, transmitter.sensor.antenna, 'outbound', 'on transmit'),
    check(receiver, receiveAntenna, 'inbound', 'on receive'),
  ]
}

/** A target has a near field too. In it, its RCS would give a stronger echo than a flat mirror of any size does. */
export function mirrorChecks({ link }: Setting): Check[] {
  const wave = { frequency: link.transmitter.sensor.frequency, wavelength: link.wavelength }
  /** m² */
  const rcsOf = ({ reflector, lit, outbound, inbound }: Glimpse): number => {
    if (!reflector || reflector.kind === 'uniform') return reflector?.rcs ?? 0
    const [out, back] = [toLocal(lit.axes, outbound.arrival), toLocal(lit.axes, inbound.arrival)]
    if (reflector.kind === 'directional') return reflector.rcs(out, back, wave)
    const { hh, vv } = reflector.matrix(out, back)
    return Math.max(squaredMagnitude(hh), squaredMagnitude(vv))
  }
  /** m²: the RCS that gives the echo of the transmitter's mirror image, from legs of these lengths. */
  const mirrorRcs = (out: number, back: number): number => (4 * Math.PI) / (1 / out + 1 / back) ** 2
  return [
    {
      limit: 1,
      canFail: ({ shortestLeg, topRcs }) => topRcs > mirrorRcs(shortestLeg, shortestLeg),
      measure: (glimpse) => rcsOf(glimpse) / mirrorRcs(glimpse.outbound.length, glimpse.inbound.length),
      describe(finding) {
        const { platform, glimpse, worst } = finding
        const rcs = rcsOf(glimpse)
        const distance = Math.min(glimpse.outbound.length, glimpse.inbound.length)
        return warning(
          motionField(finding, 'position'),
          `"${platform.id}" is too near for its RCS of ${powerToDb(rcs).toFixed(1)} dBsm, which holds only in the target's own far field: at ${metres(distance)} on "${link.id}", its echo is ${decibels(powerToDb(worst))} stronger than that of an endless flat mirror; move it beyond ${metres(Math.sqrt(rcs / Math.PI), 2)}, or lower its RCS`,
        )
      },
    },
  ]
}
