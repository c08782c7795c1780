// Tables whose columns have no titles, because a program fixes their order. Given titles, they are read as any other.
import { cellOf, isRecord } from '../table/from-json'
import { linesOf, type Sheet, sheetOf, titledSheet } from '../table/sheet'

export type NamedSheet = { format: string; sheet: Sheet }

const READSB = 'hex,time (s),lat,lon,alt_baro (ft),alt_geom (ft),gs (kt),track,baro_rate (fpm)'
/** In a readsb trace's flags: the altitude is geometric, not barometric. */
const GEOMETRIC_FLAG = 8
const OPENSKY_STATES =
  'icao24,callsign,origin_country,time_position,last_contact,longitude,latitude,baro_altitude (m),on_ground,velocity (m/s),true_track,vertical_rate (m/s),sensors,geo_altitude (m),squawk,spi,position_source'
const OPENSKY_PATH = 'callsign,time,latitude,longitude,baro_altitude (m),true_track,on_ground'
const BASESTATION =
  'message,transmission,receiver session,receiver aircraft,hex,receiver flight,date,time,logged on,logged at,callsign,altitude (ft),groundspeed (kt),track,lat,lon,vertical rate (fpm),squawk,alert,emergency,spi,on ground'
const OZI_EXPLORER = 'latitude,longitude,starts a part,altitude (ft),time (days),day as text,clock as text'

function rowsIn(value: unknown): unknown[][] | undefined {
  return Array.isArray(value) && value.length > 0 && value.every(Array.isArray) ? value : undefined
}

/** The traces of readsb and tar1090, and the answers of OpenSky's web service. */
export function jsonLayout(json: unknown): NamedSheet | undefined {
  if (!isRecord(json)) return undefined
  const named = (format: string, header: string, rows: unknown[][], valuesOf = (row: unknown[]) => row): NamedSheet => {
    const titles = header.split(',')
    return { format, sheet: titledSheet(titles, rows, (row) => valuesOf(row).slice(0, titles.length).map(cellOf)) }
  }
  const [trace, states, path] = [json.trace, json.states, json.icao24 && json.path].map(rowsIn)
  if (states) return named('OpenSky states', OPENSKY_STATES, states)
  if (path) return named('OpenSky track', OPENSKY_PATH, path, (row) => [json.callsign ?? json.icao24, ...row])
  if (!trace) return undefined
  return named(
    'readsb trace',
    READSB,
    trace,
    ([offset, lat, lon, altitude, speed, track, flags, climb, , , geometric]) => {
      const heights = Number(flags) & GEOMETRIC_FLAG ? [null, altitude] : [altitude, geometric]
      return [json.icao, Number(json.timestamp ?? 0) + Number(offset), lat, lon, ...heights, speed, track, climb]
    },
  )
}

/** The messages of BaseStation and dump1090, FlySight's logs, and OziExplorer's tracks, which GeoLife also writes. */
export function textLayout(text: string): NamedSheet | undefined {
  const named = (format: string, titles: string, body: string): NamedSheet => {
    const { rows, separator } = sheetOf(body)
    return { format, sheet: { separator, rows: rows.toSpliced(0, 0, { cells: titles.split(','), line: 0 }) } }
  }
  const start = text.slice(0, 2000)
  // Its header and its units have one cell more than its rows.
  if (/^\$COL,GNSS,/m.test(start))
    return { format: 'FlySight 2', sheet: sheetOf(text.replace(/^\$COL,(?=GNSS)|^\$UNIT,(?=GNSS)|^\$DATA.*/gm, '')) }
  if (
    /^MSG,[1-8],\w*,\w*,~?[\dA-F]{6},/im.test(start.replace(/[" ]/g, '').replace(/[;\t]/g, ',')) &&
    !/lat/i.test(start.split('\n')[0])
  )
    return named('BaseStation (SBS)', BASESTATION, text)
  if (!/^\s*(OziExplorer\sTrack|Geolife\strajectory)/i.test(start)) return undefined
  // Its six lines of heading are emptied, so that line numbers hold.
  return named('OziExplorer track', OZI_EXPLORER, linesOf(text).fill('', 0, 6).join('\n'))
}
