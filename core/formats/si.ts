const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T']
const UNPREFIXED = PREFIXES.indexOf('')

/** `formatSi(9.4e9, 'Hz')` is "9.4 GHz". Lengths stop at km. */
export function formatSi(value: number, unit: string, digits = 4): string {
  const rounded = Number(value.toPrecision(digits))
  const thousands = rounded === 0 || !Number.isFinite(rounded) ? 0 : Math.floor(Math.log10(Math.abs(rounded)) / 3)
  const highest = unit === 's' ? 0 : unit === 'm' ? 1 : PREFIXES.length - 1 - UNPREFIXED
  const step = Math.min(Math.max(thousands, -UNPREFIXED), highest)
  return `${Number((rounded / 1000 ** step).toPrecision(digits))} ${PREFIXES[UNPREFIXED + step]}${unit}`
}

export function formatBytes(bytes: number): string {
  return formatSi(bytes, 'B', 3)
}
