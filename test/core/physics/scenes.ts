// Small scenarios for the tests of each physical setting. The carrier is X-band unless a test says otherwise.
import { deinterleave, scenarioPaths, simulate } from '../../../core'
import { C, over, plus, sample, signalOf, slice, times } from '../library/tools'

export const CARRIER = 10e9
export const WAVELENGTH = C / CARRIER

/** A pulse whose spectrum lies well inside the accurate band. */
export const SMOOTH_PULSE = signalOf(48, (n) => [Math.exp(-(((n - 24) / 5) ** 2)), 0])

export const samplesOf = ({ re, im }) => ({ type: 'samples', re: [...re], im: [...im] })

function sceneOf({ waveform = samplesOf(SMOOTH_PULSE), environment = {}, timing = {} }, platforms) {
  return {
    version: 1,
    timing,
    environment,
    waveforms: [{ id: 'pulse', sampleRate: 10e6, prf: 25e3, ...waveform }],
    platforms,
  }
}

const sending = { frequency: CARRIER, waveform: 'pulse', peakPower: 1 }

/** A radar at the origin and one target 3 km along +x. Each part may be overridden. */
export function radarScene({ site = {}, radar = {}, body = {}, target = {}, ...rest } = {}) {
  const placed = (platform, position) => (platform.waypoints ? platform : { position, ...platform })
  return sceneOf(rest, [
    {
      id: 'site',
      ...placed(site, [0, 0, 0]),
      sensors: [{ id: 'radar', type: 'radar', ...sending, noise: false, ...radar }],
    },
    { id: 'body', ...placed(body, [3000, 0, 0]), target },
  ])
}

/** A transmitter, and a receiver that faces back along −x. */
export function linkScene({ from, to, transmitter = {}, receiver = {}, others = [], ...rest }) {
  const hearing = { transmitters: ['tx'], noise: false, mountingAngles: [180, 0, 0] }
  return sceneOf(rest, [
    { id: 'here', position: from, sensors: [{ id: 'tx', type: 'transmitter', ...sending, ...transmitter }] },
    { id: 'there', position: to, sensors: [{ id: 'rx', type: 'receiver', ...hearing, ...receiver }] },
    ...others,
  ])
}

/** Each receive window of the first link, in the order of its cube. */
export async function windowsOf(scenario) {
  const [{ iq, shape }] = await simulate(scenario)
  const all = deinterleave(iq)
  return Array.from({ length: all.re.length / shape[3] }, (_, i) => slice(all, i * shape[3], (i + 1) * shape[3]))
}

export async function echoOf(scenario) {
  return (await windowsOf(scenario))[0]
}

/** The complex factor that best turns `reference` into `signal`. */
export function factorBetween(signal, reference) {
  const correlate = (x) => plus(...Array.from(x.re, (_, n) => times(sample(x, n), [reference.re[n], -reference.im[n]])))
  return over(correlate(signal), correlate(reference))
}

/** What the settings in `changed` do to the echo of `radarScene(common)`, as a complex factor. */
export async function effectOf(changed, common = {}) {
  return factorBetween(await echoOf(radarScene({ ...common, ...changed })), await echoOf(radarScene(common)))
}

export const firstPath = (scenario, time = 0) => scenarioPaths(scenario, time)[0]
