// The page's steps of --self-test. They use only what a browser has.
import { messageOf } from '../../core/errors'
import { parseScenario } from '../../core/scenario/parse'
import type { ExportPlan, RunSummary } from '../../main/api/runs'
import type { Finding } from '../../main/desktop/bridge'
import firstEcho from '../../resources/examples/first-echo.json'
import { api } from '../api/client'
import { allCommands, replaceScenario } from '../document'
import { runScenario } from '../results'
import { useStage } from '../scene/state'
import { downloadFrom } from '../ui'
import { until } from './until'

/** Long enough that the cancel comes first. */
const LONG_RUN = { ...firstEcho, timing: { frames: 100 } }

/** Each gives what it found, or throws. */
function steps(): Record<string, () => Promise<string>> {
  let run: RunSummary | undefined
  return {
    async page() {
      await until(useStage, ({ repaint, fault }) => repaint !== undefined || fault !== undefined)
      return `it is drawn, with ${allCommands().length} commands`
    },
    async WebGL() {
      const gl = useStage.getState().repaint?.().getContext('webgl2')
      if (!gl) throw new Error('the 3D view has no WebGL 2')
      const names = gl.getExtension('WEBGL_debug_renderer_info')
      return String(gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER))
    },
    async run() {
      replaceScenario(parseScenario(firstEcho))
      run = await runScenario()
      if (!run?.bytes) throw new Error('no I/Q was stored')
      return `${run.bytes} bytes of I/Q are stored`
    },
    async cancel() {
      const { id } = await api.post<RunSummary>('/runs', LONG_RUN)
      const { status, bytes } = await api.post<RunSummary>(`/runs/${id}/cancel`)
      if (status !== 'cancelled' || bytes > 0) throw new Error(`found a ${status} run that keeps ${bytes} bytes`)
      return 'a long run stopped, and kept nothing'
    },
    async export() {
      const { files } = await api.post<ExportPlan>('/exports/plan', { source: { run: run?.id }, options: {} })
      downloadFrom(`/api/runs/${run?.id}/export`)
      return files.join(', ')
    },
  }
}

export async function selfTest(): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const [step, check] of Object.entries(steps())) {
    try {
      findings.push({ step, passed: true, detail: await check() })
    } catch (error) {
      return [...findings, { step, passed: false, detail: messageOf(error) }]
    }
  }
  return findings
}
