import { readdirSync, readFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import Papa from 'papaparse'
import { monostatic } from './scenarios'

/** A quick case for sweeps: 8 noisy pulses of 400 samples, and a Swerling 1 target of 1 m² at 10 km. */
export function fading(radar = {}) {
  return monostatic({
    waveform: { sampleRate: 2e6, bandwidth: 1e6, pulseWidth: 16e-6 },
    radar: { pulses: 8, noise: true, antenna: { gainDbi: 25 }, ...radar },
    targets: [
      { id: 'aircraft', position: [10_000, 0, 0], target: { signature: { rcsDbsm: 0 }, fluctuation: 'swerling1' } },
    ],
  })
}

/** The rows of a CSV file's bytes, with numbers as numbers and empty cells as null. */
export function readTable(bytes) {
  return Papa.parse(Buffer.from(bytes).toString(), { header: true, dynamicTyping: true, skipEmptyLines: true }).data
}

/** Every file under a folder, hidden ones too, by its path from there. The content is text that keeps each byte. */
export function filesUnder(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const paths = files.map(({ parentPath, name }) => join(parentPath, name))
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path, 'latin1')]),
  )
}
