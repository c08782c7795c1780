import { InputError } from '../errors'
import { cubeBytes, linksToRun, runBytes } from '../scenario/links'
import { LIMITS } from '../schema/limits'
import { renderFrame } from '../simulation/render-frame'
import { formatBytes } from '../text/si'
import { parseScenario, type ScenarioSource } from './scenario'

export type LinkReturns = {
  link: string
  /** (frame, channel, pulse, sample) */
  shape: number[]
  /** √W, I then Q. */
  iq: Float32Array
}

/** The I/Q of every link, in memory, on the calling thread. It is the same as a stored run's. */
export async function simulate(scenario: ScenarioSource): Promise<LinkReturns[]> {
  const checked = parseScenario(scenario)
  const links = linksToRun(checked)
  const bytes = runBytes(links)
  if (bytes > LIMITS.simulateBytes) {
    const wanted = `wanted at most ${formatBytes(LIMITS.simulateBytes)} in memory; use the command line for larger runs`
    throw new InputError(`scenario: found ${formatBytes(bytes)} of I/Q, ${wanted}`)
  }
  return links.map((link) => {
    const iq = new Float32Array(cubeBytes(link.shape) / Float32Array.BYTES_PER_ELEMENT)
    const { frames } = link.layout
    for (let frame = 0; frame < frames; frame++) iq.set(renderFrame(checked, link, frame), (frame * iq.length) / frames)
    return { link: link.id, shape: [...link.shape], iq }
  })
}
