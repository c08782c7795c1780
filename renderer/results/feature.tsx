import { Activity, Play, Square } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Link } from '../../core/scenario/links'
import { formatBytes } from '../../core/text/si'
import { isScanning } from '../../core/views/scanning'
import { type Command, getLink } from '../document'
import { type Feature, SCENE_PAGE, showTab, useView } from '../frame'
import { attempt, toast } from '../ui'
import { ProcessingSettings } from './controls/ProcessingSettings'
import { RunButton } from './controls/RunButton'
import { SourceMenu } from './controls/SourceMenu'
import { FrameFollower } from './frame-feed'
import { cancelRun, runScenario, useJob } from './job'
import { PpiView } from './ppi/PpiView'
import { ScanTiming, TIMING_COMMANDS } from './ppi/timing'
import { chooseRun, runLabel, showLive, useSource } from './source'
import { AngleDoppler } from './views/AngleDoppler'
import { Detections } from './views/Detections'
import { RangeAngle } from './views/RangeAngle'
import { RangeDoppler } from './views/RangeDoppler'
import { RangeProfile } from './views/RangeProfile'
import { RangeTime } from './views/RangeTime'
import { Samples } from './views/Samples'
import { WhyThisEcho } from './why/WhyThisEcho'
import './results.css'

function Controls(): ReactNode {
  return (
    <div className="result-controls">
      <SourceMenu />
      <ProcessingSettings />
    </div>
  )
}

const isArray = (link: Link): boolean => link.layout.channels > 1
const scans = ({ transmitter, receiver }: Link): boolean =>
  isScanning(transmitter.sensor) || isScanning(receiver.sensor)

const TABS = [
  { id: 'range-profile', label: 'Range profile', component: RangeProfile },
  { id: 'range-doppler', label: 'Range-Doppler', component: RangeDoppler, initial: true },
  { id: 'range-angle', label: 'Range-angle', component: RangeAngle, suits: isArray },
  {
    id: 'angle-doppler',
    label: 'Angle-Doppler',
    component: AngleDoppler,
    suits: (link: Link) => isArray(link) && link.layout.pulses > 1,
  },
  { id: 'range-time', label: 'Range-time', component: RangeTime },
  { id: 'ppi', label: 'PPI', component: PpiView, suits: scans },
  { id: 'iq', label: 'I/Q', component: Samples },
  { id: 'detections', label: 'Detections', component: Detections },
].map((tab) => ({ ...tab, controls: Controls }))

/** Unless the user has chosen a view, a scan's run is shown on the PPI: one frame of it would seldom hold a target. */
function showViews(): void {
  const link = getLink()
  const fitting = link && scans(link) && link.layout.frames > 1 ? 'ppi' : 'range-doppler'
  showTab(TABS.find((tab) => tab.id === useView.getState().tab)?.id ?? fitting)
}

/** Draws a stored run in the views, and brings them up. */
export async function showRun(id: string): Promise<void> {
  await chooseRun(id)
  showViews()
}

async function startRun(): Promise<void> {
  const run = await runScenario()
  if (!run) toast('The run was cancelled, and its I/Q was not kept')
  else if (useView.getState().page === SCENE_PAGE && useSource.getState().run?.id === run.id) showViews()
  else
    toast(`${runLabel(run)} is stored, with ${formatBytes(run.bytes)} of I/Q`, {
      action: { label: 'Show', run: () => attempt(() => showRun(run.id)) },
    })
}

const COMMANDS: Command[] = [
  {
    id: 'run.start',
    label: 'Run',
    group: 'Run',
    icon: Play,
    shortcut: 'Mod+Enter',
    enabled: () => useJob.getState().fraction === undefined,
    watch: [useJob],
    run: startRun,
  },
  {
    id: 'run.cancel',
    label: 'Cancel the run',
    group: 'Run',
    icon: Square,
    shortcut: 'Mod+.',
    enabled: () => useJob.getState().id !== undefined,
    watch: [useJob],
    run: cancelRun,
  },
  {
    id: 'results.live',
    label: 'Show the live preview',
    group: 'Run',
    icon: Activity,
    shortcut: 'L',
    enabled: () => useSource.getState().run !== undefined,
    watch: [useSource],
    run: showLive,
  },
]

export const results: Feature = {
  commands: [...COMMANDS, ...TIMING_COMMANDS],
  scanActions: ScanTiming,
  tabs: TABS,
  sidePanel: WhyThisEcho,
  toolbar: RunButton,
  overlay: FrameFollower,
}
