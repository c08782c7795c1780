import { FileQuestion, FileX2 } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { companionOf } from '../../core/formats/read-sigmf'
import type { ImportReport } from '../../core/import'
import { IMPORT_KINDS, IMPORT_OPTIONS, type ImportKind, type ImportOptions } from '../../core/import/options'
import { ZERO } from '../../core/math/vector'
import { formatQuantity } from '../../core/text/quantity'
import { getScenario, idsOf, useDocument } from '../document'
import { attempt, Button, chooseFiles, counted, Dialog, EmptyState, Select, Switch, sentence, toast } from '../ui'
import { Facts, Notes } from './Account'
import { applyImport, destinationsFor, timingOver } from './destinations'
import { Preview } from './previews/Preview'
import { Labelled, Settings } from './Settings'
import { useReport } from './use-report'
import './import.css'

/** What the button that was pressed asks for. `destination` is a key. */
export type Wish = { kind: ImportKind; destination: string }

const KIND_LABELS: Record<ImportKind, string> = {
  antenna: 'Antenna pattern',
  signature: 'RCS signature',
  track: 'Track',
  targets: 'Target list',
  waveform: 'Waveform',
  spectrum: 'Spectrum mask',
  terrain: 'Terrain',
}

function Refusal({ report: { refusal }, action }: { report: ImportReport; action?: ReactNode }): ReactNode {
  const option = refusal?.option && IMPORT_OPTIONS[refusal.option].title
  return (
    <div className="import-refusal" role="alert">
      <EmptyState
        icon={option ? FileQuestion : FileX2}
        title={option ? `Set “${option}” to go on` : 'This file cannot be imported'}
        action={action}
      >
        {sentence(refusal?.message ?? '').replace(/(?<!\?)$/, '.')}
      </EmptyState>
    </div>
  )
}

type Props = { chosen: File[]; wish?: Wish; remaining: number; onNext: () => void; onClose: () => void }

function ImportDialog({ chosen, wish, remaining, onNext, onClose }: Props): ReactNode {
  // Nothing else can edit the scenario while the dialog is open.
  const [{ scenario, selection }] = useState(useDocument.getState)
  const [files, setFiles] = useState(chosen)
  const [chosenKind, setKind] = useState(wish?.kind)
  const [options, setOptions] = useState<ImportOptions>({})
  const [destinationKey, setDestination] = useState(wish?.destination)
  const replaced = scenario.waveforms.find((_, index) => destinationKey === `waveforms.${index}`)
  const request = useMemo(() => {
    const rates = replaced && { sampleRate: replaced.sampleRate, prf: replaced.prf }
    const sensors = scenario.platforms.flatMap(({ sensors, position, waypoints }) =>
      sensors.length > 0 ? [position ?? waypoints?.[0].position ?? ZERO] : [],
    )
    return {
      files,
      kind: chosenKind,
      options,
      origin: scenario.origin,
      setsOrigin: true,
      sensors,
      takenIds: [...idsOf(scenario)],
      rates,
    }
  }, [files, chosenKind, options, scenario, replaced])
  const { report, isReading } = useReport(request)
  const kind = chosenKind ?? report?.kind
  const imported = report?.imported
  const destinations = useMemo(
    () => (kind ? destinationsFor(kind, scenario, selection, imported) : []),
    [kind, scenario, selection, imported],
  )
  const destination = destinations.find(({ key }) => key === destinationKey) ?? destinations.at(0)
  const [coversTrack, setCoversTrack] = useState(false)
  const timing = timingOver(imported, scenario)
  const [{ name }] = files
  const companion = files.length === 1 ? companionOf(name) : undefined
  const title = kind === 'terrain' && files.length > 1 ? `${name} and ${files.length - 1} more` : name
  const { option, suggested } = report?.refusal ?? {}

  const apply = (): void => {
    if (!imported || !destination) return
    applyImport(imported, destination, getScenario(), name, coversTrack ? timing : undefined)
    toast(`Imported ${title}`)
    onNext()
  }
  const changeKind = (picked: ImportKind): void => {
    setKind(picked)
    setOptions({})
    setDestination(undefined)
  }
  const addCompanion = async (): Promise<void> =>
    setFiles([files[0], ...(await chooseFiles()).filter((file) => file.name === companion)])
  const remedy =
    option && suggested ? (
      <Button onClick={() => setOptions({ ...options, [option]: suggested })}>Use {suggested}</Button>
    ) : (
      companion && <Button onClick={addCompanion}>Choose {companion}…</Button>
    )
  const footer = (
    <>
      <span className="spacer muted" role="status">
        {isReading
          ? 'Reading…'
          : imported && !destination && `Add ${kind === 'antenna' ? 'a sensor' : 'a platform'} first, to take it.`}
      </span>
      <Button onClick={onClose}>Cancel</Button>
      {remaining > 0 && <Button onClick={onNext}>Skip ({remaining} more)</Button>}
      <Button variant="primary" disabled={isReading || !imported || !destination} onClick={() => attempt(apply)}>
        Import
      </Button>
    </>
  )
  return (
    <Dialog title={`Import ${title}`} width={1080} footer={footer} onClose={onClose}>
      <div className="import" aria-busy={isReading}>
        <div className="import-main">
          {imported && <Preview imported={imported} />}
          {report?.refusal && <Refusal report={report} action={remedy} />}
          {imported && <Notes notes={report.notes} />}
        </div>
        <div className="import-side">
          <div className="import-rows">
            <Labelled label="Import as">
              <Select
                label="Import as"
                value={kind}
                placeholder="Choose"
                options={IMPORT_KINDS.map((value) => ({ value, label: KIND_LABELS[value] }))}
                onChange={changeKind}
              />
            </Labelled>
            {destination && (
              <Labelled label="Goes to">
                <Select
                  label="Goes to"
                  value={destination.key}
                  options={destinations.map(({ key, label }) => ({ value: key, label }))}
                  onChange={setDestination}
                />
              </Labelled>
            )}
            {timing && (
              <Labelled label="Cover the track" help="Sets the scenario's timing, so that its frames span the track">
                <span className="import-switch">
                  <Switch label="Cover the track" checked={coversTrack} onChange={setCoversTrack} />
                  <span className="muted truncate">
                    {counted(timing.frames, 'frame')}, {formatQuantity(timing.frameInterval, 's', 3)} apart
                  </span>
                </span>
              </Labelled>
            )}
            {report && <Settings report={report} options={options} onChange={setOptions} />}
          </div>
          {report && <Facts facts={report.facts} />}
        </div>
      </div>
    </Dialog>
  )
}

/** Shows each group of files in turn. */
export function ImportQueue({
  queue,
  wish,
  onClose,
}: {
  queue: File[][]
  wish?: Wish
  onClose: () => void
}): ReactNode {
  const [index, setIndex] = useState(0)
  const remaining = queue.length - 1 - index
  const onNext = remaining > 0 ? () => setIndex(index + 1) : onClose
  return (
    <ImportDialog
      key={index}
      chosen={queue[index]}
      wish={index === 0 ? wish : undefined}
      remaining={remaining}
      onNext={onNext}
      onClose={onClose}
    />
  )
}
