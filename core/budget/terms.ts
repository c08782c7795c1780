// The terms of a budget, from the transmitter to a cell of the map.

import type { AzEl } from '../geometry/angles'
import { complex, magnitude, multiply, multiplyAdd, phasor } from '../math/complex'
import { amplitudeToDb, powerToDb } from '../math/decibels'
import type { Chain } from '../processing/chain'
import { interpolate, valuesOf } from '../processing/refine'
import { WINDOW_TITLES } from '../processing/windows'
import { roughnessOf } from '../propagation/surfaces'
import { type ExpectedEcho, foldedShare, linesOf } from '../scoring/expected-echoes'
import type { Frame } from '../scoring/frame-analysis'
import type { BudgetTerm, BudgetTermId } from '../scoring/results'
import { bouncesOf, touchesGround } from '../simulation/path-id'
import type { PathRecord } from '../simulation/path-record'
import { formatSi } from '../text/si'
import { shadowOf } from './shadow'

export function term(id: BudgetTermId, label: string, db: number | null, detail = ''): BudgetTerm {
  return { id, label, db: db !== null && Number.isFinite(db) ? db + 0 : null, detail }
}

/** To one decimal, with no minus on a zero. */
function tenths(value: number): string {
  return (Math.round(10 * value) / 10 + 0).toFixed(1)
}

function towards([azimuth, elevation]: AzEl): string {
  return `at ${tenths(azimuth)}° azimuth, ${tenths(elevation)}° elevation`
}

function negated(lossDb: number | null): number | null {
  return lossDb === null ? null : -lossDb
}

/** They sum to the path's `receivedPowerDbw`. */
export function pathTerms(frame: Frame, path: PathRecord): BudgetTerm[] {
  const { scenario, link } = frame
  const { atmosphere, polarized, earth, ground } = scenario.environment
  const { peakPower, transmitLossDb } = link.transmitter.sensor
  const { receiveLossDb } = link.receiver.sensor
  const { aspect, rcsDbsm } = path
  const bounces = touchesGround(path.route)
  const size = rcsDbsm === null ? 'none' : `${tenths(rcsDbsm)} dBsm`
  return [
    term('power', 'Peak power', powerToDb(peakPower), formatSi(peakPower, 'W')),
    transmitLossDb > 0 && term('transmitLoss', 'Transmit loss', -transmitLossDb),
    term('transmitGain', 'Transmit gain', path.transmitGainDbi, towards(path.angleOfDeparture)),
    term('spreading', 'Spreading', -path.pathLossDb, `over a path of ${formatSi(path.pathLength, 'm')}`),
    atmosphere && term('gas', 'Gas', -path.gasLossDb),
    atmosphere && term('fog', 'Fog', -path.fogLossDb, `${atmosphere.liquidWaterDensity} g/m³`),
    atmosphere && term('rain', 'Rain', -path.rainLossDb, `${atmosphere.rainRate} mm/h`),
    earth &&
      bouncesOf(path.route).includes(false) &&
      term('diffraction', 'Diffraction', -path.diffractionLossDb, shadowOf(frame, path)),
    bounces && term('ground', 'Ground reflection', negated(path.groundLossDb)),
    bounces &&
      earth &&
      term('divergence', 'Divergence', -path.divergenceLossDb, 'the curved surface spreads the bounce'),
    bounces &&
      ground &&
      roughnessOf(ground) > 0 &&
      term('roughness', 'Roughness', -path.roughnessLossDb, 'its bumps scatter the bounce'),
    aspect && term('rcs', 'RCS', amplitudeToDb(path.reflectionCoefficient), `4πσ/λ², with ${size} ${towards(aspect)}`),
    polarized && term('polarization', 'Polarization', negated(path.polarizationLossDb)),
    term('receiveGain', 'Receive gain', path.receiveGainDbi, towards(path.angleOfArrival)),
    receiveLossDb > 0 && term('receiveLoss', 'Receive loss', -receiveLossDb),
  ].filter((entry) => !!entry)
}

/** From an echo's power over the noise in a sample, to its SNR at a peak that loses nothing else. */
export function gainTerms(
  { range, doppler, recording, elements, rangeWindow, settings }: Chain,
  beamGain: number,
): BudgetTerm[] {
  const { pulses } = recording.schedule
  return [
    term('compression', 'Pulse compression', powerToDb(range.pulseEnergy), `${range.pulseLength} samples`),
    term('integration', 'Coherent integration', powerToDb(pulses), pulses > 1 ? `${pulses} pulses` : '1 pulse'),
    elements > 1 && term('array', 'Array gain', powerToDb(elements * beamGain ** 2), `${elements} elements`),
    term('rangeWindow', 'Range window', -powerToDb(range.noiseGain * range.pulseEnergy), WINDOW_TITLES[rangeWindow]),
    pulses > 1 &&
      term(
        'dopplerWindow',
        'Doppler window',
        -powerToDb(doppler.noiseGain * pulses),
        WINDOW_TITLES[settings.dopplerWindow],
      ),
  ].filter((entry) => !!entry)
}

/** The share of a steady echo's amplitude in its strongest line. A stagger splits one beyond ±prf/2 into several. */
function strongestLine({ doppler, recording }: Chain, dopplerShift: number, cancelled: boolean): number {
  const shift = dopplerShift / recording.schedule.prf
  const gains = cancelled ? doppler.cancelledTone(shift) : doppler.times.map(() => complex(1))
  const shares = doppler.partsOf(0)
  const lines = linesOf(doppler.cycle, shift).map((line) => {
    const sum = gains.reduce(
      (total, gain, m) => multiplyAdd(multiply(gain, shares[m]), phasor((shift - line) * doppler.times[m]), total),
      complex(),
    )
    return magnitude(sum) * (cancelled ? doppler.scaleAt(line) : 1)
  })
  return Math.max(...lines)
}

/** What the window's ends, folding, a stagger and the canceller take from an echo. The last two need it `coherent`. */
export function placeTerms(chain: Chain, { cell, share, fold, path }: ExpectedEcho, coherent: boolean): BudgetTerm[] {
  const { range, doppler, response, recording, settings } = chain
  const { pulses } = recording.schedule
  const heard = share > 1 - 1e-9 ? 1 : share > 0 ? magnitude(interpolate(valuesOf(response.ofEcho(cell, 0)), cell)) : 0
  const missed = Math.max(pulses - fold.windows, 0)
  const moved = doppler.notch ? `, with its notch at ${formatSi(doppler.notch * recording.schedule.prf, 'Hz', 4)}` : ''
  const [focused, passed] = [false, true].map((cancelled) => strongestLine(chain, path.dopplerShift, cancelled))
  return [
    term(
      'eclipsing',
      'Eclipsing',
      range.scales[Math.round(cell)] ? amplitudeToDb(heard) : null,
      `${Math.round(100 * share)} % of the pulse is recorded`,
    ),
    pulses > 1 &&
      term('folding', 'Pulses missed by folding', amplitudeToDb(foldedShare(chain, fold)), `${missed} of ${pulses}`),
    coherent &&
      doppler.cycle > 1 &&
      term('stagger', 'Stagger', amplitudeToDb(focused), 'a shift beyond ±PRF/2 splits into several lines'),
    coherent &&
      doppler.cancels &&
      term(
        'canceller',
        'Pulse canceller',
        passed < 1e-9 ? null : amplitudeToDb(passed / focused),
        settings.canceller + moved,
      ),
  ].filter((entry) => !!entry)
}

/** Null if any term leaves nothing. */
export function sumOf(terms: readonly BudgetTerm[]): number | null {
  return terms.reduce<number | null>((sum, { db }) => (sum === null || db === null ? null : sum + db), 0)
}
