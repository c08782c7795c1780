import { InputError } from '../../core/errors'
import type { Processing } from '../../core/processing/settings'
import { linksOf } from '../../core/scenario/links'
import { axisPlaces, type CurveAxes, curveOfSweep } from '../../core/sweep/curve'
import { addMeasures, measureFrame } from '../../core/sweep/measure'
import { caseRunId, type Sweep, targetsOf } from '../../core/sweep/sweep'
import { describeChoices } from '../../core/text/explain'
import type { FrameResults } from '../../core/views/answers'
import type { SweepCurve } from '../api/runs'
import { VERSION } from '../package-info'
import { FrameProcessor, type Subject } from '../results/frame-processor'
import { inOrder } from '../results/in-order'
import type { Engine } from '../runs/run-job'

/** The defaults are the first link, and its first target that is varied, or else its first. */
export type CurveChoice = CurveAxes & { link?: string; target?: string; processing: Processing }

function choose(kind: string, id: string | undefined, ids: readonly string[]): string {
  if (ids.length === 0) throw new InputError(`there is nothing to measure: found no ${kind} in the sweep's scenario`)
  if (id === undefined || ids.includes(id)) return id ?? ids[0]
  throw new InputError(`found the ${kind} "${id}", wanted ${describeChoices(id, ids)}`)
}

function subjectOf(sweep: Sweep, choice: CurveChoice): Subject & { target: string } {
  const scenario = sweep.scenarioOf(0)
  const links = linksOf(scenario)
  const ids = links.map(({ id }) => id)
  const link = choose('link', choice.link, ids)
  const targets = targetsOf(scenario, links[ids.indexOf(link)]).map(({ id }) => id)
  return {
    link,
    target: choose('target', choice.target ?? targets.find((id) => sweep.varies(id)), targets),
    processing: choice.processing,
  }
}

/**
 * Measures the complete cases that have not been measured in this way before, and keeps their measures.
 * It starts no further case once `keepGoing` says no, and then gives the curve of those done so far.
 */
export async function sweepCurve(
  engine: Engine,
  prefix: string,
  choice: CurveChoice,
  keepGoing: (measured: number, cases: number) => boolean,
  signal?: AbortSignal,
): Promise<SweepCurve> {
  const { sweeps } = engine.store
  const { id } = sweeps.get(prefix)
  const sweep = sweeps.load(id)
  axisPlaces(sweep, choice)
  const { target, ...subject } = subjectOf(sweep, choice)
  const key = JSON.stringify([VERSION, target, subject])
  const measures = sweeps.measures(id, key)
  const complete = sweeps.completeCases(id)
  // The first trial of every combination comes first, so that the whole curve appears and then sharpens.
  const { trials } = sweep.definition
  const pending = complete.filter((number) => !measures.has(number)).sort((a, b) => (a % trials) - (b % trials))
  const processor = new FrameProcessor(engine)

  async function measureCase(number: number): Promise<void> {
    const run = processor.open(caseRunId({ sweep: id, case: number }))
    const [link] = run.links.filter((each) => each.id === subject.link)
    const analyse = (frame: number): Promise<FrameResults> =>
      processor.stored(run, frame, subject, { detections: true, budget: { target } }, { signal })
    let measure = addMeasures([])
    for await (const results of inOrder(Array(link.layout.frames).keys(), engine.pool.size, analyse)) {
      measure = addMeasures([measure, measureFrame(link, results)])
    }
    sweeps.addMeasure(run.id, key, measure)
    measures.set(number, measure)
  }

  const queue = pending.values()
  const lane = async (): Promise<void> => {
    for (const number of queue) {
      await measureCase(number)
      if (!keepGoing(measures.size, complete.length)) return
    }
  }
  await Promise.all(Array.from({ length: engine.pool.depth }, lane))
  return { points: curveOfSweep(sweep, measures, choice), measured: measures.size, cases: complete.length }
}
