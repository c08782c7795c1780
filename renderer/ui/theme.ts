// The design tokens, for code that draws on a canvas.

const COLOURS = [
  'background',
  'surface',
  'raised',
  'border',
  'borderStrong',
  'text',
  'textMuted',
  'scene',
  'grid',
  'sea',
  'landLow',
  'landMiddle',
  'landHigh',
  'accent',
  'accentText',
  'accentSoft',
  'danger',
  'warning',
  'success',
  'radar',
  'transmitter',
  'receiver',
  'target',
  'platform',
  'axisX',
  'axisY',
  'axisZ',
] as const

/** Colours are `#rrggbb`; `textMuted` is the token `--text-muted`. `font` is a font family. */
export type Theme = Record<(typeof COLOURS)[number] | 'font', string> & { dark: boolean }

let theme: Theme | undefined

function darkScheme(): MediaQueryList {
  return matchMedia('(prefers-color-scheme: dark)')
}

/** The same object until the system's scheme changes. */
export function getTheme(): Theme {
  const dark = darkScheme().matches
  if (theme?.dark === dark) return theme
  const style = getComputedStyle(document.documentElement)
  const read = (name: string): string =>
    style
      .getPropertyValue(`--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`)
      .trim()
      // The minifier shortens #ffffff to #fff.
      .replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3')
  theme = { ...Object.fromEntries([...COLOURS, 'font'].map((name) => [name, read(name)])), dark } as Theme
  return theme
}

export function subscribeToTheme(listener: () => void): () => void {
  const scheme = darkScheme()
  scheme.addEventListener('change', listener)
  return () => scheme.removeEventListener('change', listener)
}
