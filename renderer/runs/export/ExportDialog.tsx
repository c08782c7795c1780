import { type ReactNode, useCallback, useId, useMemo, useState } from 'react'
import { linksOf } from '../../../core/scenario/links'
import type { Scenario } from '../../../core/schema'
import { formatBytes } from '../../../core/text/si'
import type { ExportPlan, FormatInfo } from '../../../main/api/runs'
import type { ExportOptions } from '../../../main/export/run-files'
import { api } from '../../api/client'
import { setPreference, usePreference } from '../../api/preferences'
import { titleOf } from '../../document'
import { showDialog } from '../../frame'
import { runScenario, useJob, useProcessing } from '../../results'
import { attempt, Button, counted, Dialog, downloadFrom, Notice, Switch } from '../../ui'
import { addressOf, dateOf, type Entry, isSweep } from '../library'
import { useAnswer } from '../use-answer'
import { type Cut, CutFields } from './CutFields'

/** A stored run or sweep with its scenario, or else the open scenario, which is run first if need be. */
type Subject = { scenario: Scenario; entry?: Entry }

const TYPING_MS = 150
const MOST_FILES = 6

const PROCESSED = 'With the processing settings of the views'
const PRODUCTS = {
  detections: ['Detections', PROCESSED],
  maps: ['Range-Doppler maps', PROCESSED],
  parts: ['I/Q in parts', 'The I/Q of the targets, the clutter and the noise apart, as labels for learning'],
}

const askFormats = (signal: AbortSignal): Promise<FormatInfo[]> => api.get('/exports/formats', { signal })

function describeSubject({ scenario, entry }: Subject): string {
  if (!entry) return `The I/Q and truth of “${titleOf(scenario)}”, as one ZIP file.`
  const what = isSweep(entry) ? counted(entry.done, 'case') : 'I/Q and truth'
  return `The ${what} of “${entry.name}” from ${dateOf(entry)}, as one ZIP file.`
}

function describePlan({ files, bytes }: ExportPlan, entry: Entry | undefined): string {
  const more = files.length - MOST_FILES
  const names = more > 0 ? [...files.slice(0, 3), `${more} more`, ...files.slice(-3)] : files
  const within = entry && isSweep(entry) ? 'index.csv, and for each case ' : ''
  return `About ${formatBytes(bytes)}: ${within}${names.join(', ')}`
}

function queryOf({ processing, ...texts }: ExportOptions): URLSearchParams {
  return new URLSearchParams({ ...texts, ...(processing && { processing: JSON.stringify(processing) }) })
}

function ExportDialog({ subject, onClose }: { subject: Subject; onClose: () => void }): ReactNode {
  const { scenario, entry } = subject
  const id = useId()
  const links = useMemo(() => linksOf(scenario), [scenario])
  const formats = useAnswer(askFormats).value ?? []
  const format = usePreference('export format', 'npy')
  const [products, setProducts] = useState<readonly string[]>([])
  const [cut, setCut] = useState<Cut>({})
  const chosenLinks = useMemo(() => links.filter((link) => !cut.links || link.id === cut.links), [links, cut.links])
  const processing = useProcessing(chosenLinks.toSorted((a, b) => a.shape[1] - b.shape[1])[0])
  const options = useMemo(
    (): ExportOptions => ({
      format,
      ...cut,
      ...(products.length > 0 && { with: products.join() }),
      ...(products.some((product) => product !== 'parts') && { processing }),
    }),
    [format, cut, products, processing],
  )
  const ask = useCallback(
    (signal: AbortSignal): Promise<ExportPlan> => {
      const source = entry ? { [isSweep(entry) ? 'sweep' : 'run']: entry.id } : { scenario }
      return api.post('/exports/plan', { source, options }, { signal })
    },
    [entry, scenario, options],
  )
  // The run that is under way may turn out to be the one wanted.
  const mustWait = useJob((job) => job.fraction !== undefined) && !entry
  const plan = useAnswer(mustWait ? undefined : ask, TYPING_MS)
  const stored = entry ?? plan.value?.run

  const start = async (): Promise<void> => {
    onClose()
    const source = stored ?? (await runScenario())
    if (source) downloadFrom(`/api${addressOf(source)}/export?${queryOf(options)}`)
  }
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!plan.value || plan.waiting} onClick={() => attempt(start)}>
        {plan.value && !stored ? 'Run and download' : 'Download'}
      </Button>
    </>
  )
  return (
    <Dialog title="Export" description={describeSubject(subject)} width={520} footer={footer} onClose={onClose}>
      <div className="form">
        <span id={`${id}-format`}>Format</span>
        <div role="radiogroup" aria-labelledby={`${id}-format`}>
          {formats.map((each) => (
            <label key={each.id} className="format-choice">
              <input
                type="radio"
                name={id}
                checked={each.id === format}
                onChange={() => setPreference('export format', each.id)}
              />
              <span>{each.title}</span>
              <span className="muted">{each.readers}</span>
            </label>
          ))}
        </div>
        <span>Also</span>
        <div className="form-switches">
          {Object.entries(PRODUCTS).map(([product, [label, help]]) => (
            <label key={product} htmlFor={`${id}-${product}`} title={help}>
              <Switch
                id={`${id}-${product}`}
                label={label}
                checked={products.includes(product)}
                onChange={(on) =>
                  setProducts([...products.filter((each) => each !== product), ...(on ? [product] : [])])
                }
              />
              {label}
            </label>
          ))}
        </div>
        <CutFields links={links} chosen={chosenLinks} cut={cut} onChange={setCut} />
      </div>
      <div className="form-outcome">
        {mustWait && <Notice>Waiting for the run to end.</Notice>}
        {plan.error ? (
          <Notice tone="error">{plan.error}</Notice>
        ) : (
          plan.value && <Notice>{describePlan(plan.value, entry)}</Notice>
        )}
      </div>
    </Dialog>
  )
}

export function showExport(subject: Subject): void {
  showDialog(({ onClose }) => <ExportDialog subject={subject} onClose={onClose} />)
}
