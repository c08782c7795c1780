import { InputError } from '../../core/errors'
import { type Processing, processingSchema } from '../../core/processing/settings'
import { checkAgainst } from '../../core/scenario/parse'

const SETTINGS = [
  'pfa',
  'cfar',
  'training',
  'trainingCells',
  'guardCells',
  'clutterMap',
  'rangeWindow',
  'dopplerWindow',
  'canceller',
  'notch',
  'skipPulses',
  'channel',
  'beam',
] as const

export type ProcessingFlags = Partial<Record<(typeof SETTINGS)[number], unknown>> & {
  keepDirectPath?: boolean
  keepSidelobes?: boolean
}

export function hasProcessing(flags: ProcessingFlags): boolean {
  return flags.keepDirectPath || flags.keepSidelobes || SETTINGS.some((name) => flags[name] !== undefined)
}

export function processingOf(flags: ProcessingFlags): Processing {
  const settings = Object.fromEntries(SETTINGS.map((name) => [name, flags[name]]))
  const { value, problems } = checkAgainst(processingSchema, {
    ...settings,
    cancelDirectPath: !flags.keepDirectPath,
    rejectSidelobes: !flags.keepSidelobes,
  })
  if (value) return value
  const flagOf = (key: string | number): string =>
    `--${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}: `
  throw new InputError(
    problems.map(({ path, message }) => `${path.length ? flagOf(path[0]) : ''}${message}`).join('\n'),
  )
}
