// NMEA 0183: a receiver's sentences. Those that share a time make one fix: GGA has its height, and RMC its date.
import { InputError } from '../../errors'
import { directionOf } from '../../geometry/angles'
import { compassAngle } from '../../geometry/placement'
import { scale, type Vec3 } from '../../math/vector'
import type { Reading } from '../reading'
import { DAY, fromHhmmss, midnight, unwrapClock } from '../table/dates'
import { linesOf } from '../table/sheet'
import { converterOf, fromDdmm } from '../units'
import { type Fix, NO_FIX } from './fixes'
import type { TrackFile } from './track-file'

/** A logger may put its own time before the sentence. */
const SENTENCE = /[$!]([A-Z]{2}([A-Z\d]{3,}),[^*$"]*)(?:\*([\dA-F]{0,2}))?/gi

/** Where each sentence has its fields, counted from its name; `none` matches the status of one with no fix. */
const LAYOUTS: Record<
  string,
  { time: number; place: number; status: number; none: RegExp; height?: number; date?: number }
> = {
  GGA: { time: 1, place: 2, status: 6, none: /^0*$/, height: 9 },
  GNS: { time: 1, place: 2, status: 6, none: /^N*$/, height: 9 },
  RMC: { time: 1, place: 3, status: 2, none: /^V/i, date: 9 },
  GLL: { time: 5, place: 1, status: 6, none: /^V/i },
}

export function isNmea(text: string): boolean {
  return /\$[A-Z]{2}(GGA|GNS|RMC|GLL|GSV|GSA),|![A-Z]{2}VD[MO],/.test(text.slice(0, 20_000))
}

function isSpoilt(body: string, checksum: string | undefined): boolean {
  let sum = 0
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i)
  return checksum !== undefined && Number.parseInt(checksum, 16) !== sum
}

function numberOf(field: string | undefined): number {
  return field?.trim() ? Number(field) : Number.NaN
}

function degreesOf(field: string, hemisphere = ''): number {
  return fromDdmm(numberOf(field)) * (/^\s*[NE]/i.test(hemisphere) ? 1 : /^\s*[SW]/i.test(hemisphere) ? -1 : Number.NaN)
}

function velocityOf(knots: number, course: number): Vec3 | undefined {
  const speed = converterOf('speed', 'kt')?.(knots) ?? Number.NaN
  return Number.isNaN(speed + course) ? undefined : scale(directionOf([compassAngle(course), 0]), speed)
}

export function readNmea(text: string, reading: Reading): TrackFile {
  const fixes: Fix[] = []
  const dates = new Map<number, number>()
  let velocity: Vec3 | undefined
  const sums = [...text.slice(0, 100_000).matchAll(SENTENCE)].filter(([, , , checksum]) => checksum)
  // Noise spoils a sentence here and there. Where most are wrong, the file was edited or its writer cannot add.
  const trustsSums = 2 * sums.filter(([, body, , checksum]) => isSpoilt(body, checksum)).length <= sums.length
  if (!trustsSums) reading.warn('most checksums are wrong, as after an edit; they were ignored')
  const unused = new Set<string>()
  reading.listUnused('sentences', () => unused)
  for (const [index, line] of linesOf(text).entries()) {
    for (const [, body, name, checksum] of line.matchAll(SENTENCE)) {
      const layout = Object.hasOwn(LAYOUTS, name.toUpperCase()) ? LAYOUTS[name.toUpperCase()] : undefined
      const drop = (reason: string): void => reading.drop(reason, `line ${index + 1}`, 'sentence')
      if (!layout) {
        unused.add(body.slice(0, body.indexOf(',')))
        continue
      }
      const fields = body.split(',')
      const time = fromHhmmss(numberOf(fields[layout.time]))
      const [latitude, longitude] = [0, 2].map((at) =>
        degreesOf(fields[layout.place + at], fields[layout.place + at + 1]),
      )
      if (trustsSums && isSpoilt(body, checksum)) drop('with a wrong checksum')
      else if (fields.length <= (layout.height ?? layout.date ?? 0) + 1) drop('cut short')
      else if (layout.none.test(fields[layout.status]?.trim() ?? '')) drop(NO_FIX)
      else if (Number.isNaN(time + latitude + longitude)) drop('with no time or no position')
      else {
        if (fixes.at(-1)?.time !== time) fixes.push({ time, position: [latitude, longitude, Number.NaN] })
        if (layout.height) fixes[fixes.length - 1].position[2] = numberOf(fields[layout.height])
        const [, day, month, year] = /^(\d\d)(\d\d)(\d\d)$/.exec(layout.date ? fields[layout.date].trim() : '') ?? []
        const date = midnight(Number(year), Number(month), Number(day))
        if (layout.date) velocity ??= velocityOf(numberOf(fields[7]), numberOf(fields[8]))
        if (date !== undefined) dates.set(fixes.length - 1, date)
      }
    }
  }
  if (fixes.length === 0 && [...unused].some((name) => /VD[MO]$/.test(name)))
    throw new InputError(
      'found encoded AIS messages (AIVDM); decode them to CSV or JSON first, as gpsdecode or pyais does',
    )
  // A fix with no date of its own is on the day that keeps it near the dated one before it, or the first.
  const clocks = unwrapClock(
    fixes.map(({ time }) => time),
    DAY,
  )
  const shiftAt = (i: number): number => (dates.get(i) ?? Number.NaN) + fixes[i].time - clocks[i]
  let shift = dates.size > 0 ? shiftAt([...dates.keys()][0]) : 0
  for (const [i, fix] of fixes.entries()) {
    if (dates.has(i)) shift = shiftAt(i)
    fix.time = clocks[i] + shift
  }
  return { tracks: [{ fixes, velocity: () => velocity }], isClock: dates.size === 0 }
}
