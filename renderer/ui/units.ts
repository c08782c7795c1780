// The units in which the window shows ranges, altitudes and speeds. Files are in SI units whatever is chosen here.
import { modulo } from '../../core/math/scalar'
import { formatQuantity } from '../../core/text/quantity'
import { formatSi, siUnit } from '../../core/text/si'
import { FOOT, KNOT, NAUTICAL_MILE } from '../../core/text/units'
import { getPreference, setPreference, usePreference } from '../api/preferences'

/** What the preference applies to. A range is any distance across the scene. */
export type Measure = 'range' | 'altitude' | 'speed' | 'climb'

/** `size` is one of `unit` in metres, or in m/s. */
export type ShownUnit = { unit: string; size: number }

const PREFERENCE = 'nauticalUnits'

const FEET: ShownUnit = { unit: 'ft', size: FOOT }
const METRES_A_SECOND: ShownUnit = { unit: 'm/s', size: 1 }

const NAUTICAL: Record<Measure, ShownUnit> = {
  range: { unit: 'nmi', size: NAUTICAL_MILE },
  altitude: FEET,
  speed: { unit: 'kt', size: KNOT },
  climb: { unit: 'ft/min', size: FOOT / 60 },
}

export function isNautical(): boolean {
  return getPreference(PREFERENCE, false)
}

/** The pages mount afresh when this changes, so what is inside one need not watch it. */
export function useNautical(): boolean {
  return usePreference(PREFERENCE, false)
}

export function setNautical(nautical: boolean): void {
  setPreference(PREFERENCE, nautical)
}

/** The unit for values as large as `largest` (m or m/s). Under a tenth of a nautical mile, a range is in feet. */
export function shownUnit(measure: Measure, largest: number = NAUTICAL_MILE): ShownUnit {
  const isShort = measure === 'range' && largest !== 0 && Math.abs(largest) < NAUTICAL_MILE / 10
  if (isNautical()) return isShort ? FEET : NAUTICAL[measure]
  if (measure === 'range') return siUnit(largest, 'm')
  return measure === 'altitude' ? { unit: 'm', size: 1 } : METRES_A_SECOND
}

/** Text that a field reads back, to `digits` significant figures. Whole units are never rounded away. */
export function measureText(measure: Measure, value: number, digits = 4): string {
  if (measure === 'range' && !isNautical()) return formatQuantity(value, 'm', digits)
  const { unit, size } = shownUnit(measure, value)
  const count = value / size
  return `${Math.abs(count) >= 10 ** digits ? Math.round(count) : Number(count.toPrecision(digits))} ${unit}`
}

function withTrueMinus(text: string): string {
  return text.replace(/^-/, '−')
}

/** A size, such as a wavelength or a resolution. It is metric whatever the preference. */
export function formatLength(metres: number, digits = 4): string {
  return withTrueMinus(formatSi(metres, 'm', digits))
}

export function formatRange(metres: number, digits = 4): string {
  return withTrueMinus(measureText('range', metres, digits))
}

export function formatAltitude(metres: number, digits = 4): string {
  return withTrueMinus(measureText('altitude', metres, digits))
}

export function formatSpeed(metresASecond: number, digits = 3): string {
  return withTrueMinus(measureText('speed', metresASecond, digits))
}

/** A bearing or a course, with its three figures: "090°", "007.5°". */
export function formatBearing(degrees: number, decimals = 1): string {
  const rounded = Number(modulo(degrees, 360).toFixed(decimals)) % 360
  return `${String(rounded).replace(/^\d+/, (whole) => whole.padStart(3, '0'))}°`
}
