// What the reader found, assumed and dropped.
import { Fragment, type ReactNode } from 'react'
import type { Fact, Note } from '../../core/import/reading'
import { sentence, ToneIcon } from '../ui'

const ORDER: readonly Note['kind'][] = ['warning', 'dropped', 'unused', 'assumed']
const LEADS: Record<Note['kind'], string> = {
  warning: 'Warning',
  dropped: 'Dropped',
  unused: 'Unused',
  assumed: 'Assumed',
}

export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="import-facts">
      {facts.map(({ label, value }) => (
        <Fragment key={label}>
          <dt className="muted">{label}</dt>
          <dd data-fact={label}>{value}</dd>
        </Fragment>
      ))}
    </dl>
  )
}

export function Notes({ notes }: { notes: readonly Note[] }): ReactNode {
  const sorted = ORDER.flatMap((kind) => notes.filter((note) => note.kind === kind))
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the list scrolls, so the keyboard must reach it.
    <ul className="import-notes" aria-label="Assumptions and warnings" tabIndex={0}>
      {sorted.map(({ kind, text }) => (
        <li key={text}>
          <ToneIcon tone={kind === 'assumed' || kind === 'unused' ? 'info' : 'warning'} />
          <span className="muted">{LEADS[kind]}</span>
          <span>{sentence(text)}</span>
        </li>
      ))}
    </ul>
  )
}
