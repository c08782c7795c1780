import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale'
import { clamp } from '../../core/math/scalar'
import { siUnit } from '../../core/text/si'
import { fixed } from '../ui/text'
import { isNautical, type Measure, shownUnit as preferredUnit, type ShownUnit } from '../ui/units'

export type Span = readonly [low: number, high: number]

export type PlotAxis = {
  label: string
  /** m, s, Hz, W and √W take the prefix that suits what is shown. Values are always given in the bare unit. */
  unit?: string
  /** Lets the preference for nautical miles, knots and feet choose the unit that is shown. */
  measure?: Measure
  /** That of the data if not given. */
  span?: Span
  log?: boolean
}

export type Scale = ScaleContinuousNumeric<number, number>

export type Tick = { value: number; text: string }

/** Pixels, on average, in a label. */
export const LETTER_WIDTH = 6.2

const PREFIXED = new Set(['m', 's', 'Hz', 'W', '√W'])

function withUnit(text: string, unit = ''): string {
  return unit === '' || unit === '°' ? text + unit : `${text} ${unit}`
}

export function titled(label: string, unit = ''): string {
  return unit === '' ? label : `${label} (${unit})`
}

export function scaleOf(axis: PlotAxis, span: Span, pixels: Span): Scale {
  return (axis.log ? scaleLog() : scaleLinear()).domain(span).range(pixels)
}

export function spanOf(scale: Scale): Span {
  const [low, high] = scale.domain()
  return [low, high]
}

/** From the least to the greatest value that an axis can show. It is never empty. */
export function extent(lists: readonly ArrayLike<number>[], log = false): Span {
  let [low, high] = [Infinity, -Infinity]
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (!Number.isFinite(list[i]) || (log && list[i] <= 0)) continue
      low = Math.min(low, list[i])
      high = Math.max(high, list[i])
    }
  }
  if (low > high) return log ? [1, 10] : [0, 1]
  if (high - low > 1e-9 * Math.abs(high)) return [low, high]
  const room = Math.abs(low) / 10 || 1
  return [low - room, high + room]
}

/** The axis's own span, or else one with round ends that holds the data. */
export function roundSpan(axis: PlotAxis, lists: readonly ArrayLike<number>[]): Span {
  return axis.span ?? spanOf(scaleOf(axis, extent(lists, axis.log), [0, 1]).nice())
}

function shownUnit({ unit = '', measure, log }: PlotAxis, [low, high]: Span): { unit: string; size: number } {
  const typical = log ? Math.sqrt(low * high) : Math.max(-low, high)
  if (measure) return preferredUnit(measure, typical)
  return PREFIXED.has(unit) ? siUnit(typical, unit) : { unit, size: 1 }
}

/** The unit of a column of lengths, which is the same for all of them. */
export function tableLength(): ShownUnit & { decimals: number } {
  return isNautical() ? { ...preferredUnit('range'), decimals: 3 } : { unit: 'm', size: 1, decimals: 1 }
}

export function axisTitle(axis: PlotAxis, span: Span): string {
  return titled(axis.label, shownUnit(axis, span).unit)
}

function decimalsFor(step: number): number {
  return clamp(-Math.floor(Math.log10(step) + 1e-9), 0, 15)
}

function formatLog(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits))
  return (rounded >= 1e-4 && rounded < 1e6 ? String(rounded) : rounded.toExponential()).replace('-', '−')
}

/** To about a two-thousandth of `span`, which is finer than a pixel. */
export function formatValue(axis: PlotAxis, span: Span, value: number): string {
  const { unit, size } = shownUnit(axis, axis.log ? [value, value] : span)
  const decimals = Math.max(decimalsFor((span[1] - span[0]) / size / 200), unit.startsWith('dB') ? 1 : 0)
  const finer = ['km', 'nmi', 'kHz'].includes(unit) ? 1 : 0
  return withUnit(axis.log ? formatLog(value / size, 4) : fixed(value / size, decimals + finer), unit)
}

/** Whole decades, with 2 and 5 between them where there is room. */
function logTicks([low, high]: Span, count: number): number[] {
  const decades = Math.log10(high / low)
  const stride = Math.ceil(decades / count)
  const multiples = 3 * decades <= 1.5 * count ? [1, 2, 5] : [1]
  const values: number[] = []
  for (let power = stride * Math.floor(Math.log10(low) / stride); 10 ** power <= high * 1.0001; power += stride) {
    values.push(...multiples.map((multiple) => multiple * 10 ** power))
  }
  return values.filter((value) => value >= low * 0.9999 && value <= high * 1.0001)
}

/** Angles step by parts of a turn. */
function degreeTicks([low, high]: Span, count: number): number[] {
  const step = [15, 30, 45, 90].find((each) => (high - low) / each <= count * 1.25) ?? 180
  const first = Math.ceil(low / step)
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step)
}

/** For an upright axis, whose ticks spread out as it grows. */
export function tickCount(pixels: number): number {
  return Math.min(pixels / 36, 3 + pixels / 110)
}

/** About `count` round values within `span`, written in the unit of `axisTitle`. */
export function ticksOf(axis: PlotAxis, span: Span, count: number): Tick[] {
  const { size } = shownUnit(axis, span)
  const shown: Span = [span[0] / size, span[1] / size]
  const wanted = Math.max(count, 3)
  if (axis.log && span[1] / span[0] >= 10) {
    return logTicks(shown, wanted).map((value) => ({ value: value * size, text: formatLog(value, 1) }))
  }
  const wide = axis.unit === '°' && (span[1] - span[0]) / wanted > 12 && span[1] - span[0] <= 720
  const values = wide ? degreeTicks(shown, wanted) : scaleLinear().domain(shown).ticks(wanted)
  const decimals = decimalsFor(values.length > 1 ? values[1] - values[0] : shown[1] - shown[0])
  return values.map((value) => ({ value: value * size, text: fixed(value, decimals) }))
}
