// Imports text or bytes, and reads the result as the engine would.
import { expect } from 'vitest'
import { elementPattern } from '../../core/antennas/patterns'
import { directionOf } from '../../core/geometry/angles'
import { importFile } from '../../core/import'
import { antennaSchema } from '../../core/schema'
import { patternRcs } from '../../core/targets/tables'

export function reportOf(content, kind, options = {}, name = 'data') {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
  return importFile({ files: [{ name, bytes }], kind, options })
}

/** The part, and its notes as one text. */
export function imported(content, kind, options, name) {
  const report = reportOf(content, kind, options, name)
  expect(report.refusal).toBeUndefined()
  return { ...report.imported, notes: report.notes.map(({ kind, text }) => `${kind}: ${text}`).join('\n') }
}

export function partOf(content, kind, options, name) {
  return imported(content, kind, options, name).part
}

/** The message, followed by the option that would settle it. */
export function refusalOf(content, kind, options, name) {
  const { imported, refusal } = reportOf(content, kind, options, name)
  expect(imported).toBeUndefined()
  return refusal.option ? `${refusal.message} [${refusal.option}]` : refusal.message
}

/** dBi */
export function gainAt(antenna, azimuth, elevation) {
  return 20 * Math.log10(elementPattern(antennaSchema.parse(antenna))(directionOf([azimuth, elevation])))
}

/** m² */
export function rcsAt(signature, azimuth, elevation, frequency = 1e9) {
  return patternRcs(signature)(directionOf([azimuth, elevation]), frequency)
}

export function steps(from, to, step) {
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step)
}

export function lines(...rows) {
  return `${rows.flat().join('\n')}\n`
}

/** m/s, on each leg of a platform. */
export function speedsOf({ waypoints }) {
  return waypoints.slice(1).map(({ time, position }, i) => {
    const from = waypoints[i]
    return Math.hypot(...position.map((value, axis) => value - from.position[axis])) / (time - from.time)
  })
}
