// Peak memory of the whole `run --out` command on 4 GB of I/Q. It needs 8 GB of free disk for a minute or so.
import { crowd, monostatic } from '../support/scenarios'
import type { Row } from './report'
import { peakMegabytes } from './scaling'

const MOST_MEGABYTES = 500

/** Two links of 2.048 GB, since a MATLAB variable holds little more. CSV cannot hold either. */
function fourGigabytes(): unknown {
  const scenario = monostatic({ radar: { pulses: 256, noise: true }, targets: crowd(10) })
  const listener = {
    id: 'post',
    position: [0, 5000, 0],
    sensors: [{ id: 'receiver', type: 'receiver', transmitters: ['radar'] }],
  }
  return { ...scenario, timing: { frames: 250, frameInterval: 0.1 }, platforms: [...scenario.platforms, listener] }
}

export async function memory(): Promise<Row[]> {
  const rows: Row[] = []
  for (const format of ['npy', 'mat', 'h5', 'sigmf']) {
    const value = await peakMegabytes(fourGigabytes(), ['--format', format])
    const work = `Run and export 4.1 GB as ${format}, peak memory`
    rows.push({ work, value, unit: 'MB', target: `under ${MOST_MEGABYTES} MB`, met: value < MOST_MEGABYTES })
  }
  return rows
}
