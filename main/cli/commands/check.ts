import { cubeBytes, linksToRun, runBytes } from '../../../core/scenario/links'
import { formatBytes } from '../../../core/text/si'
import { printTable } from '../output'
import { printWarnings, readScenario } from '../scenario-input'

const AXES = ['frames', 'channels', 'pulses', 'samples']

export function main(path: string): void {
  const input = readScenario(path)
  const links = linksToRun(input.scenario)
  const warnings = printWarnings(input)
  printTable(links, [
    ['link', ({ id }) => id],
    ...AXES.map((axis, i) => [axis, (link: (typeof links)[number]) => String(link.shape[i]), 'right'] as const),
    ['size', ({ shape }) => formatBytes(cubeBytes(shape)), 'right'],
  ])
  console.log(
    `${path} can run: ${formatBytes(runBytes(links))} of I/Q, ${warnings} warning${warnings === 1 ? '' : 's'}.`,
  )
}
