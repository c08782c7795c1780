// Formats that are known but not read. Each is refused by its name, with a way out.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the signatures of binary files hold them.
import { InputError } from '../errors'

const BY_GPSBABEL = 'convert it to GPX, as GPSBabel does'
const AS_TABLE = 'export the pattern as a table of theta, phi and gain'

/** Each pattern is tried on the start of the file, read as Latin-1. */
const BINARY: readonly [start: RegExp, found: string][] = [
  [/^\xd0\xcf\x11\xe0/, 'an old Excel or Word file (.xls, .doc); save the table as .xlsx or CSV'],
  [/^\x89HDF/, 'an HDF5 or NetCDF file; save the array as .npy, as .mat with -v7, or as CSV'],
  [/^CDF[\x01\x02\x05]/, 'a NetCDF file; save the table as CSV'],
  [/^%PDF/, 'a PDF, wanted the data itself'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, 'a picture, wanted the data itself'],
  [/^.{8}\.FIT/s, `a Garmin FIT file; ${BY_GPSBABEL}`],
  [/^ULog\x01/, "a PX4 flight log (ULog); convert it with pyulog's ulog2csv, and import the GPS table"],
  [/^\xa3\x95\x80/, 'an ArduPilot flight log; export its GPS messages as CSV, or its path as GPX or KML'],
  [/^(#ROSBAG|\x89MCAP)/, 'a ROS recording; export the topic with the positions as CSV'],
  [/^\xb5b[\x01\x02\x0a\x0d]/, `a u-blox binary log (UBX); ${BY_GPSBABEL}, or log NMEA`],
  [/^PAR1/, 'a Parquet table; save it as CSV'],
  [/^(ARROW1|FEA1)/, 'an Arrow or Feather table; save it as CSV'],
  [/^\x80[\x04\x05]\x95/, 'a Python pickle; save the table as CSV, or the array as .npy'],
  [/^SQLite format 3/, 'an SQLite database or GeoPackage; export the table as CSV or GeoJSON'],
  [/^\0\0'\n/, 'an Esri shapefile; convert it to GeoJSON in WGS 84, as ogr2ogr or QGIS does'],
  [
    /^(\xd4\xc3\xb2\xa1|\xa1\xb2\xc3\xd4|\n\r\r\n\S?.{3}M<\+\x1a)/s,
    'a network capture (pcap); decode its reports, such as ASTERIX, to CSV',
  ],
  [
    /^(7z\xbc\xaf|Rar!\x1a|BZh[1-9]1AY|\xfd7zXZ|\(\xb5\/\xfd)/,
    'a 7z, RAR, bzip2, xz or Zstandard archive; unpack it first',
  ],
  [/^(fLaC|OggS|ID3[\x02-\x04])/, 'compressed sound (FLAC, Ogg or MP3); save it as WAV'],
  [/^(TDSm|BLUE[EI])/, 'a TDMS or MIDAS BLUE recording; save the samples as SigMF, .npy or raw I/Q'],
]

const TEXT: readonly [start: RegExp, found: string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer in place of the file; fetch the file with "git lfs pull"'],
  [/^\s*<(!doctype )?html/i, 'a web page (HTML), wanted the data itself; download the raw file'],
  [/^\s*FileType=text\/acmi/, 'a Tacview recording (ACMI); export its flight log as CSV'],
  [
    /^\s*stk\.v\.[\s\S]*BEGIN Ephemeris/i,
    'an STK ephemeris; export a report of time, latitude, longitude and altitude as CSV',
  ],
  [/^\s*CCSDS_O[EPM]M_VERS/, 'a CCSDS orbit message; export time, latitude, longitude and altitude as CSV'],
  [
    /^1 \d{5}[UCS ] .{55,}\r?\n2 \d{5} /m,
    'orbital elements (TLE); compute time, latitude, longitude and altitude, and save them as CSV',
  ],
  [/^.{60}RINEX VERSION/, 'raw satellite observations (RINEX); solve them for positions first, as RTKLIB does'],
  [/^\s*\[\s*\{\s*"id"\s*:\s*"document"/, 'a Cesium scene (CZML); export its path as KML, GeoJSON or CSV'],
  [
    /^\s*\{\s*"(timelineObjects|semanticSegments)"/,
    "Google's timeline of visits and journeys; import its Records.json, or convert it to GPX, as GPSBabel does",
  ],
  [/^\s*FMT, ?128, ?89, ?FMT/, 'an ArduPilot text log; export its GPS messages as CSV, or its path as GPX or KML'],
  [/^\s*QGC WPL \d/, 'a MAVLink mission (QGC WPL); export it as KML'],
  [
    /^\*[\dA-F]{14,28};/im,
    'undecoded Mode S messages (AVR); decode them to BaseStation (SBS) or CSV, as dump1090 or readsb does',
  ],
  [
    /^# *[GMk]?Hz +[SYZ] +(MA|DB|RI)\b/im,
    'network parameters (Touchstone), which hold no directions; export gain against angle',
  ],
  [/^\+{4}\s*\n\s*1\s*\n/m, 'a GRASP field grid (.grd); export spherical cuts (.cut)'],
  [/^(CM|CE)\b[\s\S]*^GW\s+\d/m, "a NEC model (.nec); run it with an RP card, and import NEC's output"],
  [
    /^\s*'[^'\n]*' *, *[-\d.]+ *, *[12] *\r?\n[\s\S]*^ *999/m,
    `an EDX antenna pattern (.pat); save it as MSI/Planet or NSMA, or ${AS_TABLE}`,
  ],
  [/^\s*solid\b[\s\S]*facet normal/, 'a 3D model (STL); compute its RCS in a solver, and import the result'],
]

/** What a ZIP file is, by a file inside it. */
const PACKAGES: readonly [member: RegExp, found: string][] = [
  [/^META-INF\/manifest\.xml$/, 'an OpenDocument file (.ods); save the table as .xlsx or CSV'],
  [/^(word|ppt)\/\w+\.xml$/, 'a Word or PowerPoint file; save the table as .xlsx or CSV'],
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook (.xlsb); save it as .xlsx or CSV'],
]

function refuseMatch(formats: typeof TEXT, subjects: readonly string[]): void {
  const [, found] = formats.find(([pattern]) => subjects.some((subject) => pattern.test(subject))) ?? []
  if (found) throw new InputError(`found ${found}`)
}

export function refuseKnownBytes(bytes: Uint8Array): void {
  refuseMatch(BINARY, [String.fromCharCode(...bytes.subarray(0, 32))])
}

export function refuseKnownText(text: string): void {
  refuseMatch(TEXT, [text.slice(0, 8000)])
}

export function refuseKnownPackage(names: readonly string[]): void {
  refuseMatch(PACKAGES, names)
}
