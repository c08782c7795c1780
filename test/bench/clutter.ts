// Clutter: the live look-down frame, a turn over terrain, and ten times the range.
import { EXAMPLES } from '../../resources/examples'
import { runCommand } from './command'
import { warmSeconds } from './engine'
import { editToMap } from './processing'
import { type Row, within } from './report'
import { peakMegabytes } from './scaling'
import { tileTerrain, WHAT } from './tile'
import { bestOf, FEW_REPEATS, inFreshFolder } from './timing'

const TURN_SECONDS = 4.8
const MOST_MEGABYTES = 500
const TWO_WORKERS = ['--workers', '2']

const example = (name: string) => JSON.parse(JSON.stringify(EXAMPLES[name]))

/** From the summit, which sees the most, among trees in a breeze. */
async function turnRows(): Promise<Row[]> {
  const scenario = example('airport-radar')
  const clutter = { land: { gammaDb: -10, windSpeed: 5 } }
  scenario.environment = { ...scenario.environment, terrain: await tileTerrain(), clutter }
  for (const platform of scenario.platforms) platform.aboveGround = true
  const turn = async () => (await runCommand(scenario, [process.execPath], TWO_WORKERS)).seconds
  const [seconds] = await bestOf([turn], FEW_REPEATS)
  const megabytes = await peakMegabytes(scenario, TWO_WORKERS)
  const work = `A turn of the airport radar with land clutter over ${WHAT}`
  return [
    {
      work: `${work}, whole command`,
      value: seconds,
      unit: 's',
      target: `under ${TURN_SECONDS} s`,
      met: seconds < TURN_SECONDS,
    },
    {
      work: `${work}, peak memory`,
      value: megabytes,
      unit: 'MB',
      target: `under ${MOST_MEGABYTES} MB`,
      met: megabytes < MOST_MEGABYTES,
    },
  ]
}

/** A hundred times the height has ten times the horizon. Many frames, since a worker keeps the patches of its latest. */
async function rangeRow(): Promise<Row> {
  const flying = (height: number) => {
    const scenario = example('look-down')
    scenario.platforms = scenario.platforms.filter(({ sensors }) => sensors?.length)
    scenario.platforms[0].position[2] = height
    scenario.timing = { frames: 4, frameInterval: 1 }
    return scenario
  }
  const [near, far] = await warmSeconds(flying(90), flying(9000))
  return within(
    { work: 'Look-down clutter to a horizon of 391 km, four frames, warm engine', value: far, unit: 's' },
    'a horizon of 39 km',
    near,
    11,
  )
}

export async function clutter(): Promise<Row[]> {
  const scenario = example('look-down')
  const live = await inFreshFolder((folder) => editToMap(folder, scenario, 'of the look-down example', 250))
  return [live, ...(await turnRows()), await rangeRow()]
}
