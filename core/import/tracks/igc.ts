// IGC: the flight logs of gliders and paragliders. A "B" record is a fix.
import IGCParser from 'igc-parser'
import { InputError } from '../../errors'
import type { Reading } from '../reading'
import { linesOf } from '../table/sheet'
import { type Fix, NO_FIX } from './fixes'
import { ABOVE_ELLIPSOID } from './height-columns'
import type { TrackFile } from './track-file'

export function isIgc(text: string): boolean {
  return /^[ \t"]*B\d{13}[NS]\d{8}[EW][AV]/m.test(text.slice(0, 100_000))
}

export function readIgc(text: string, reading: Reading): TrackFile {
  const lines = linesOf(text).map((line) => line.replace(/^[\s"]+/, '').replace(/^(H.DTE(?:DATE:)?) +/, '$1'))
  if (!lines.some((line) => /^HFDTE(DATE:)?\d{6}/.test(line)))
    throw new InputError('found an IGC log with no date, wanted a line such as HFDTE150324 above its fixes')
  // The parser insists on a well-formed record of the logger's make, which many logs lack.
  const log = IGCParser.parse([...lines, 'AXXX000'].join('\n'), { lenient: true })
  for (const { message } of log.errors)
    if (/\bB record/.test(message)) reading.drop('that cannot be read', /line \d+/.exec(message)?.[0], 'fix')
  // "V" marks a fix with no height, or none at all. Some loggers write it throughout.
  const marksFixes = log.fixes.some(({ valid }) => valid)
  if (!marksFixes) reading.warn('every fix is marked as not valid (V); all were kept')
  const records = log.fixes.filter(({ valid }) => {
    if (marksFixes && !valid) reading.drop(NO_FIX, '', 'record')
    return valid || !marksFixes
  })
  const isGnss = records.some(({ gpsAltitude }) => gpsAltitude !== null)
  const datum = /^GEO/i.test(log.geoDatumAlgorithm ?? '') ? 'is above sea level' : `by the standard ${ABOVE_ELLIPSOID}`
  reading.assume(isGnss ? `the height is the satellite receiver's, which ${datum}` : 'the height is pressure altitude')
  reading.listUnused('fields', () => [
    ...(isGnss ? ['pressure altitude'] : []),
    ...Object.keys(records[0]?.extensions ?? {}).filter((code) => !/^L[AO]D$/.test(code)),
  ])
  const fixes = records.map(
    ({ timestamp, latitude, longitude, gpsAltitude, pressureAltitude }): Fix => ({
      time: timestamp / 1e3,
      position: [latitude, longitude, (isGnss ? gpsAltitude : pressureAltitude) ?? Number.NaN],
    }),
  )
  return { tracks: [{ label: log.registration || log.callsign || undefined, fixes }] }
}
