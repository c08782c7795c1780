// The figures under the clutter's fields. Those that depend on a radar are for the chosen link.
import type { FieldPath } from '../../core/errors'
import { DEGREE } from '../../core/math/constants'
import { powerToDb } from '../../core/math/decibels'
import { landMotion, rainReflectivity, seaMotion, seaReflectivityDb } from '../../core/propagation/reflectivity'
import { waveHeight, windOver } from '../../core/propagation/surfaces'
import { linkFigures } from '../../core/scenario/figures'
import type { Link } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import { type ClutterSetting, clutterSettingOf } from '../../core/simulation/clutter/setting'
import { clutterFill } from '../../core/warnings/clutter'
import { getErrors, getLink, getLinks } from '../document'
import { fixed } from '../ui/text'
import { formatRange, formatSpeed } from '../ui/units'
import { sensorAt } from './context'

/** Degrees: the grazing angle at which σ⁰ is quoted. */
const GRAZING = 1

function settingOf(scenario: Scenario, link: Link | undefined): ClutterSetting | undefined {
  return link && getErrors().length === 0 ? clutterSettingOf(scenario, link) : undefined
}

function reflectivity(db: number): string {
  return `σ⁰ ${fixed(db, 0)} dB at ${GRAZING}°`
}

export function describeSea(seaState: number): string {
  const height = waveHeight(seaState)
  return `Waves ${Number(height.toPrecision(2))} m; wind ${formatSpeed(windOver(height), 2)}`
}

export const CLUTTER_FIGURES: Record<string, (scenario: Scenario, path: FieldPath) => string | undefined | false> = {
  'land.gammaDb': ({ environment: { clutter } }) =>
    clutter?.land && reflectivity(clutter.land.gammaDb + powerToDb(Math.sin(GRAZING * DEGREE))),
  'land.windSpeed': (scenario) => {
    const { clutter, medium } = settingOf(scenario, getLink()) ?? {}
    const steady = clutter?.land && medium && landMotion(clutter.land.windSpeed, medium.frequency).steady
    return steady !== undefined && steady < 1 && `${Number((100 * (1 - steady)).toPrecision(2))} % of the echo moves`
  },
  'sea.seaState': (scenario) => {
    const { seaState = 0 } = scenario.environment.clutter?.sea ?? {}
    const { medium } = settingOf(scenario, getLink()) ?? {}
    const level = medium && reflectivity(seaReflectivityDb(medium.frequency, seaState, GRAZING, medium.horizontal))
    return describeSea(seaState) + (level ? `; ${level}` : '')
  },
  'sea.windDirection': (scenario) => {
    const { clutter, medium } = settingOf(scenario, getLink()) ?? {}
    const motion = clutter?.sea && medium && seaMotion(clutter.sea.seaState, medium.horizontal)
    return motion && `Drifts at ${formatSpeed(motion.drift, 2)}`
  },
  'atmosphere.rainRate': (scenario) => {
    const { clutter, atmosphere } = scenario.environment
    const link = getLink()
    if (!clutter?.rain || !atmosphere?.rainRate || !link) return undefined
    return `η ${fixed(powerToDb(rainReflectivity(atmosphere.rainRate, link.wavelength)), 0)} dB m²/m³`
  },
  'sensor.fillPulses': (scenario, path) => {
    const link = getLinks().find(({ transmitter }) => transmitter.sensor === sensorAt(scenario, path))
    const setting = settingOf(scenario, link)
    if (!link || !setting) return undefined
    const { reach, needed } = clutterFill(setting, linkFigures(link).nearestRange)
    return `Clutter to ${formatRange(reach, 3)} needs ${Math.max(needed, 0)}`
  },
}
