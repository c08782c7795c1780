// Ten times the work. Time is the warm engine's, since a command's fixed start would flatter the ratio.
import { runCommand } from './command'
import { crowdOf } from './crowds'
import { warmSeconds } from './engine'
import { figure, type Row, within } from './report'
import { bestOf, FEW_REPEATS } from './timing'

export const PEAK_MEMORY = new URL('../../test/bench/peak-memory.mjs', import.meta.url).href

/** How much more memory still counts as flat: the collector's timing alone moves the peak by a tenth or so. */
const FLAT = 1.25

export async function peakMegabytes(input: unknown, flags?: string[]): Promise<number> {
  const { output } = await runCommand(input, [process.execPath, '--import', PEAK_MEMORY], flags)
  return Number(output.split('\n').at(-1)) / 1e6
}

export async function scaling(): Promise<Row[]> {
  const larger = {
    targets: crowdOf(10_000),
    pulses: crowdOf(1000, (_scenario, radar) => {
      radar.pulses *= 10
    }),
    frames: crowdOf(1000, (scenario) => {
      scenario.timing = { frames: 10, frameInterval: 0.1 }
    }),
  }
  const inputs = [crowdOf(1000), ...Object.values(larger)]
  const [plainSeconds, ...seconds] = await warmSeconds(...inputs)
  const [plainPeak, ...peaks] = await bestOf(
    // Left to itself, the smallest would run on one worker and the others on two.
    inputs.map((input) => () => peakMegabytes(input, ['--workers', '2'])),
    FEW_REPEATS,
  )
  const plain = 'the crowd of 1,000'
  return Object.keys(larger).flatMap((name, i) => {
    const time = { work: `Ten times the ${name}, warm engine, one worker`, value: seconds[i], unit: 's' }
    const memory = {
      work: `Ten times the ${name}, peak memory of the whole command on two workers`,
      value: peaks[i],
      unit: 'MB',
    }
    return [
      within(time, plain, plainSeconds, 11),
      name === 'targets'
        ? { ...memory, comparison: `${figure(peaks[i] / plainPeak)}× ${plain} (${figure(plainPeak)} MB)` }
        : within(memory, plain, plainPeak, FLAT),
    ]
  })
}
