// What a path costs on the round Earth and over terrain, beside the same crowd on a flat one.
import { parseScenario } from '../../core/scenario/parse'
import { pathsAt } from '../../core/simulation/path-record'
import { gridOf } from '../../core/terrain/grid'
import { packHeights } from '../../core/terrain/packed'
import { crowdOf } from './crowds'
import { warmSeconds } from './engine'
import { type Row, within } from './report'
import { bestOf, secondsOf } from './timing'

function tile() {
  const values = new Float32Array(1201 * 1201).map((_, i) =>
    Math.round(
      600 + 300 * Math.sin((i % 1201) / 23) * Math.cos(i / 1201 / 31) + 200 * Math.sin((i % 1201) / 7 + i / 1201 / 11),
    ),
  )
  return { west: -54000, south: -54000, spacing: [90, 90], heights: packHeights({ columns: 1201, rows: 1201, values }) }
}

/** The crowd stands on the ground, with the radar 30 m up. Hills then hide many of its targets. */
function crowdOn(environment, ground = false) {
  return crowdOf(1000, (scenario) => {
    const grid = environment.terrain && gridOf(environment.terrain)
    scenario.environment = { ...environment, ...(ground && { ground: { seaState: 3 } }) }
    for (const { position } of scenario.platforms) position[2] += 30 + (grid?.heightAt(position[0], position[1]) ?? 0)
  })
}

export async function earthPaths(): Promise<Row[]> {
  const worlds = [{}, { earth: {} }, { earth: {}, terrain: tile() }]
  const rows: Row[] = []
  const compare = (work: string, seconds: number[]) => {
    const [flat, round, hilly] = seconds.map((value) => 1000 * value)
    rows.push(
      within({ work: `${work}, round Earth`, value: round, unit: 'ms' }, 'the flat Earth', flat, 2),
      within({ work: `${work}, terrain`, value: hilly, unit: 'ms' }, 'the flat Earth', flat, 4),
    )
  }
  compare('Crowd of 1,000, warm engine', await warmSeconds(...worlds.map((world) => crowdOn(world))))
  compare('Crowd of 1,000 with bounces, warm engine', await warmSeconds(...worlds.map((world) => crowdOn(world, true))))
  const scenarios = worlds.map((world) => parseScenario(crowdOn(world)))
  const tables = scenarios.map((scenario) => () => secondsOf(() => pathsAt(scenario, 0)))
  compare('Crowd of 1,000, table of paths at one instant', await bestOf(tables, 50))
  return rows
}
