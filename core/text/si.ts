const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T']
const UNPREFIXED = PREFIXES.indexOf('')

/** The prefixed unit that suits `value`, and its size in `unit`. Lengths stop at km, and keep to metres down to a tenth. */
export function siUnit(value: number, unit: string): { unit: string; size: number } {
  const isUnderAMetre = unit === 'm' && Math.abs(value) >= 0.1 && Math.abs(value) < 1
  const thousands =
    value === 0 || isUnderAMetre || !Number.isFinite(value) ? 0 : Math.floor(Math.log10(Math.abs(value)) / 3)
  const highest = unit === 's' ? 0 : unit === 'm' ? 1 : PREFIXES.length - 1 - UNPREFIXED
  const step = Math.min(Math.max(thousands, -UNPREFIXED), highest)
  return { unit: `${PREFIXES[UNPREFIXED + step]}${unit}`, size: 1000 ** step }
}

/** `formatSi(9.4e9, 'Hz')` is "9.4 GHz". */
export function formatSi(value: number, unit: string, digits = 4): string {
  const rounded = Number(value.toPrecision(digits))
  const shown = siUnit(rounded, unit)
  return `${Number((rounded / shown.size).toPrecision(digits))} ${shown.unit}`
}

export function formatBytes(bytes: number): string {
  return formatSi(bytes, 'B', 3)
}

/** A wait, as roughly as it can be known: "40 s", "12 min", "3 h 20 min". */
export function formatWait(seconds: number): string {
  const minutes = Math.round(seconds / 60)
  if (seconds < 90) return `${Math.ceil(seconds)} s`
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}
